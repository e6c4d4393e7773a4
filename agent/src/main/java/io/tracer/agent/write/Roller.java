package io.tracer.agent.write;

import io.tracer.agent.options.Options;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.merge.Merger;
import io.tracer.agent.write.segment.Segment;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.write.FileTruncatedException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decides when a part is due to end, and moves the merger on to the next one. */
final class Roller {
  private static final long RETRY_NANOS = 1_000_000_000;

  private final Merger merger;
  private final TraceParts parts;
  private final long rollBytes;
  private final long everyNanos;
  private long dueAt;
  private boolean postponed;
  private long retryAt;

  /** Why the last roll failed. */
  String failure = "";

  Roller(Merger merger, TraceParts parts, Options options) {
    this.merger = merger;
    this.parts = parts;
    this.rollBytes = options.rollBytes;
    this.everyNanos = options.everyNanos;
    this.dueAt = System.nanoTime() + everyNanos;
  }

  /** A part holds at least as much news as it repeats, or a deep stack would roll without end. */
  long dueSize() {
    return postponed ? Long.MAX_VALUE : Math.max(rollBytes, 2 * parts.current().openingBytes);
  }

  /** Makes sure that the run ends in a part that can be read, or throws why it cannot. */
  void resumeForTheEnd() throws IOException {
    breakOffIfTruncated();
    String reason = parts.current().failure;
    if (reason != null && roll() == null) {
      throw new IOException(reason);
    }
  }

  boolean isDue() {
    long now = System.nanoTime();
    if (postponed) {
      return now - retryAt >= 0 && !Heap.isExhausted();
    }
    return (everyNanos > 0 && now - dueAt >= 0)
        || parts.current().writer.output().hasReached(dueSize());
  }

  /**
   * Takes the failure to write the current part. If the run can go on in another, events are thrown
   * away until that opens, and else the failure passes on.
   */
  void breakOff(IOException cause) throws IOException {
    if (!(cause instanceof FileTruncatedException) && !parts.isRolled()) {
      throw cause;
    }
    Segment broken = parts.current();
    broken.giveUp(cause);
    Console.line(
        "cannot write "
            + broken.file.path()
            + " ("
            + broken.failure
            + "); tracing goes on in a new part as soon as it can");
    postponed = true;
    retryAt = System.nanoTime() + (cause instanceof FileTruncatedException ? 0 : RETRY_NANOS);
  }

  /** Returns null if the next part cannot be begun. The current one then goes on. */
  @Nullable PartFinisher roll() throws IOException {
    Segment ending = parts.current();
    if (ending.failure == null) {
      merger.writeMissing(ending.writer.lastStamp());
    }
    breakOffIfTruncated();
    long seam = Math.max(ending.writer.lastStamp(), merger.completeUpTo());
    Segment next = null;
    PartFinisher finisher;
    Merger.Move move;
    try {
      next = parts.openNext(seam - merger.nanosToRepeat());
      finisher = parts.newFinisher();
      move = merger.prepareMove(next);
      next.endOpening(seam);
    } catch (IOException | SecurityException | OutOfMemoryError cannot) {
      postpone(cannot);
      discard(next);
      return null;
    }
    try {
      if (ending.failure == null) {
        ending.writer.end(seam, Format.ENDED_BY_ROLL);
      }
    } catch (IOException cause) {
      discard(next);
      breakOff(cause);
      return null;
    } catch (OutOfMemoryError fatal) {
      discard(next);
      throw new IOException(Console.cause(fatal), fatal);
    }
    move.apply();
    parts.replaceCurrent(next, finisher);
    if (ending.failure != null) {
      merger.writeUnwritten(ending.unwrittenCalls(), ending.failure);
    }
    postponed = false;
    long late = System.nanoTime() - dueAt;
    if (everyNanos > 0 && late >= 0) {
      dueAt += (late / everyNanos + 1) * everyNanos;
    }
    return finisher;
  }

  private void breakOffIfTruncated() throws IOException {
    try {
      if (parts.current().failure == null) {
        parts.current().writer.output().requireWhole();
      }
    } catch (IOException cause) {
      breakOff(cause);
    }
  }

  private void discard(@Nullable Segment next) throws IOException {
    if (next != null) {
      next.closeAfterFailure();
    }
    parts.discardUnused();
  }

  private void postpone(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      Heap.noteExhausted();
    }
    boolean isNews = !postponed && isDue();
    postponed |= isNews;
    retryAt = System.nanoTime() + RETRY_NANOS;
    failure =
        "cannot roll ("
            + Console.cause(cause)
            + ")"
            + (parts.current().failure == null
                ? "; " + parts.current().file.path() + " goes on"
                : "");
    if (isNews) {
      Console.line(failure);
    }
  }
}
