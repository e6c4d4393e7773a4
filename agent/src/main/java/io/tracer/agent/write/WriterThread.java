package io.tracer.agent.write;

import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.ChunkPool;
import io.tracer.agent.record.Heap;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.Records;
import io.tracer.agent.record.Turnstile;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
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
  private final Merger merger;
  private final MemoryReserve reserve = new MemoryReserve();

  private volatile @Nullable String requestedEnd;
  private volatile @Nullable String summary;
  private @Nullable String lastRoundFor;
  private long scanNanos;

  public WriterThread(Recorder recorder, Segment first, long limitBytes) {
    super("tracer-writer");
    this.recorder = recorder;
    this.pool = recorder.pool;
    this.turnstile = pool.turnstile;
    this.limitBytes = limitBytes;
    this.merger = new Merger(recorder, first);
  }

  /** Returns the file that is being written. */
  public File file() {
    return merger.segment().file.path();
  }

  /** Waits for the archive, and describes it. Returns null after a failure, which was reported. */
  public @Nullable String finish(String endedBy) {
    requestedEnd = endedBy;
    LockSupport.unpark(this);
    long seen = -1;
    long deadline = 0;
    while (isAlive()) {
      long now = System.nanoTime();
      long state = merger.progress + merger.segment().writer.finishProgress();
      if (state != seen) {
        seen = state;
        deadline = now + PATIENCE_NANOS;
      } else if (now - deadline > 0) {
        Console.line(file() + " is unfinished: writing has made no progress for 10 s");
        return null;
      }
      try {
        join(100);
      } catch (InterruptedException ignored) {
        // Only an ending JVM and the attach listener get here; neither has a use for it.
      }
    }
    return summary;
  }

  /** Ask after {@link #finish}. */
  public long calls() {
    return merger.segment().writer.calls();
  }

  /** Returns how many of the calls were of the application's own code. */
  public long ownCalls() {
    return merger.segment().ownCalls;
  }

  @Override
  public void run() {
    try (Segment segment = merger.segment()) {
      String endedBy = writeUntilEnd();
      recorder.close();
      reserve.release();
      merger.countLostEvents();
      boolean atLimit = endedBy.equals(Format.ENDED_BY_LIMIT);
      long end = atLimit ? Records.NO_STAMP : merger.cutoff();
      if (atLimit) {
        segment.gaps.noteForWholeTrace(
            end, "tracing stopped at the limit, before the application did");
      }
      String missing = segment.gaps.finish(end);
      long size = segment.writer.finish(end, endedBy);
      segment.file.release();
      summary =
          "wrote "
              + file()
              + ": "
              + Units.count(calls(), "call")
              + ", "
              + Units.bytes(size)
              + (segment.file.restored
                  ? "; the file was deleted or replaced meanwhile, and is written anew"
                  : "")
              + missing;
    } catch (Throwable failure) {
      recorder.close();
      reserve.release();
      String cause =
          failure instanceof IOException
              ? Messages.cause((IOException) failure)
              : failure.toString();
      Console.line(
          "cannot write "
              + file()
              + " ("
              + cause
              + "); tracing has stopped, and what was written still converts");
    }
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
      if (requestedEnd == null && !pool.hasWork() && !turnstile.isAwaited()) {
        pause(Math.min(Segment.FLUSH_NANOS, Math.max(IDLE_NANOS, 10 * scanNanos)));
      }
      lastRoundFor = requestedEnd;
      merger.beginRound();
      scanNanos = System.nanoTime() - merger.cutoff();
    }
    do {
      Segment segment = merger.segment();
      merger.writeUpTo(Math.min(limitBytes, segment.flushSize()));
      if (segment.writer.size() >= limitBytes) {
        return Format.ENDED_BY_LIMIT;
      }
      segment.flushIfDue();
    } while (merger.isInRound() && !(turnstile.isAwaited() && pool.hasRoom()));
    return merger.isInRound() ? null : lastRoundFor;
  }
}
