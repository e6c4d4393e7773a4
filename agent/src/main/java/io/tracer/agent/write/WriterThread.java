package io.tracer.agent.write;

import io.tracer.agent.options.Options;
import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.Turnstile;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.merge.Merger;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.write.FileTruncatedException;
import java.io.File;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Drains the buffers into the archive until told to finish, or until the limit or an error. */
public final class WriterThread extends AgentThread {
  private static final long IDLE_NANOS = 20_000_000;

  /** How long to go without memory, or to be waited for without progress, before giving up. */
  private static final long PATIENCE_NANOS = 10_000_000_000L;

  private final Recorder recorder;
  private final ChunkPool pool;
  private final Turnstile turnstile;
  private final long limitBytes;
  private final TraceParts parts;
  private final Merger merger;
  private final Roller roller;
  private final SizeWarning sizeWarning;
  private final MemoryReserve reserve = new MemoryReserve();

  private volatile @Nullable String requestedEnd;
  private volatile @Nullable String summary;
  private volatile boolean rollRequested;
  private volatile @Nullable PartFinisher rolledOnRequest;
  private @Nullable String lastRoundFor;
  private boolean rollsAfterRound;
  private long scanNanos;

  public WriterThread(Recorder recorder, TraceParts parts, Options options) {
    super("tracer-writer");
    this.recorder = recorder;
    this.pool = recorder.pool;
    this.turnstile = pool.turnstile;
    this.limitBytes = options.limitBytes;
    this.parts = parts;
    this.merger = new Merger(recorder, parts.current());
    this.roller = new Roller(merger, parts, options);
    this.sizeWarning = new SizeWarning(options);
  }

  /** Returns the file that is being written. */
  public File file() {
    return parts.current().file.path();
  }

  /** Waits for the archive, and describes it. Returns null after a failure, which was reported. */
  public @Nullable String finish(String endedBy) {
    requestedEnd = endedBy;
    LockSupport.unpark(this);
    if (!awaitWork(true)) {
      Console.line(file() + " is unfinished: writing has made no progress for 10 s");
      return null;
    }
    return summary;
  }

  /** Ends the current part with all that has happened so far, waits for it, and describes it. */
  public String roll() throws IOException {
    rolledOnRequest = null;
    rollRequested = true;
    LockSupport.unpark(this);
    if (!awaitWork(false)) {
      throw new IOException("not rolled yet: writing has made no progress for 10 s");
    }
    PartFinisher finisher = rolledOnRequest;
    rolledOnRequest = null;
    if (finisher == null) {
      throw new IOException(isAlive() ? roller.failure : "tracing has ended");
    }
    String written = finisher.summary;
    if (written == null && finisher.part.failure != null) {
      return "tracing to " + file();
    }
    if (written == null) {
      throw new IOException("cannot finish " + finisher.part.file.path() + "; it still converts");
    }
    return written + "; tracing to " + file();
  }

  /** Ask after {@link #finish}. */
  public long calls() {
    return parts.calls();
  }

  /** Returns how many of the calls were of the application's own code. */
  public long ownCalls() {
    return parts.ownCalls();
  }

  @Override
  public void run() {
    LockSupport.unpark(this); // The first round need not wait.
    try {
      String endedBy = writeUntilEnd();
      recorder.close();
      reserve.release();
      roller.resumeForTheEnd();
      boolean atLimit = endedBy.equals(Format.ENDED_BY_LIMIT);
      long end = atLimit ? Records.NO_STAMP : merger.cutoff();
      if (atLimit) {
        merger.writeGap(end, Gap.of(GapKind.LIMIT));
      }
      merger.writeUnreportedLosses(end);
      merger.writeMissing(end);
      parts.current().writer.end(end, endedBy);
      summary = parts.finishLast() + merger.describeGaps();
    } catch (Throwable failure) {
      recorder.close();
      reserve.release();
      Console.line(
          "cannot write "
              + file()
              + " ("
              + Console.cause(failure)
              + "); tracing has stopped"
              + (failure instanceof FileTruncatedException
                  ? ""
                  : ", and what was written still converts"));
      parts.abandon();
    }
  }

  /** Waits for this thread's end, or else for a requested roll. Returns false if all is stuck. */
  private boolean awaitWork(boolean untilEnd) {
    long seen = -1;
    long deadline = 0;
    while (isAlive() && (untilEnd || isRolling())) {
      long now = System.nanoTime();
      long state = merger.progress + parts.finishProgress();
      if (state != seen) {
        seen = state;
        deadline = now + PATIENCE_NANOS;
      } else if (now - deadline > 0) {
        return false;
      }
      try {
        join(untilEnd ? 100 : 10);
      } catch (InterruptedException ignored) {
        // Only an ending JVM and the attach listener get here; neither has a use for it.
      }
    }
    return true;
  }

  private boolean isRolling() {
    if (rollRequested) {
      return true;
    }
    PartFinisher finisher = rolledOnRequest;
    return finisher != null && !finisher.done;
  }

  private String writeUntilEnd() throws IOException {
    while (true) {
      Turnstile.Gate gate = turnstile.nextGate();
      synchronized (gate) {
        turnstile.shut(gate);
        String endedBy = writeSomeEvenOnAFullHeap();
        if (endedBy != null) {
          return endedBy;
        }
      }
    }
  }

  /** Uses the reserve only while the application is held up, or that would take it at once. */
  private @Nullable String writeSomeEvenOnAFullHeap() throws IOException {
    reserve.retakeIfPlentyIsFree();
    boolean borrowed = false;
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (true) {
      try {
        String endedBy = writeSome();
        if (borrowed && endedBy == null) {
          reserve.retake();
        }
        return endedBy;
      } catch (OutOfMemoryError full) {
        Heap.noteExhausted();
        if (!turnstile.isAwaited() && requestedEnd == null) {
          while (!turnstile.isAwaited() && requestedEnd == null && Heap.isExhausted()) {
            pause(IDLE_NANOS);
          }
          deadline = System.nanoTime() + PATIENCE_NANOS;
        } else if (reserve.release()) {
          borrowed = true;
        } else if (System.nanoTime() - deadline > 0) {
          throw full;
        } else {
          pause(Segment.FLUSH_NANOS);
        }
      }
    }
  }

  /** Returns when waiting threads should look again, with the reason if the trace is to end. */
  private @Nullable String writeSome() throws IOException {
    if (!merger.isInRound()) {
      if (requestedEnd == null && !rollRequested && !pool.hasWork() && !turnstile.isAwaited()) {
        pause(Math.min(Segment.FLUSH_NANOS, Math.max(IDLE_NANOS, 10 * scanNanos)));
      }
      if (!Heap.isExhausted()) {
        parts.finishIfStarved();
      }
      lastRoundFor = requestedEnd;
      rollsAfterRound = rollRequested;
      long start = System.nanoTime();
      merger.beginRound(lastRoundFor != null || rollsAfterRound);
      scanNanos = System.nanoTime() - Math.max(start, merger.cutoff());
    }
    do {
      Segment segment = parts.current();
      long room = segment.failure == null ? limitBytes - parts.earlierBytes() : Long.MAX_VALUE;
      merger.writeUpTo(Math.min(room, roller.dueSize()));
      if (segment.writer.output().hasReached(room)) {
        return Format.ENDED_BY_LIMIT;
      }
      sizeWarning.check(segment, parts.earlierBytes());
      try {
        segment.flushIfDue(pool.isFarBehind());
      } catch (IOException cause) {
        roller.breakOff(cause);
      }
      if (rollsAfterRound && !merger.isInRound()) {
        rolledOnRequest = roller.roll();
        rollsAfterRound = false;
        rollRequested = false;
      } else if ((merger.isInRound() || lastRoundFor == null) && roller.isDue()) {
        roller.roll();
      }
    } while (merger.isInRound() && !(turnstile.isAwaited() && pool.hasRoom()));
    return merger.isInRound() ? null : lastRoundFor;
  }
}
