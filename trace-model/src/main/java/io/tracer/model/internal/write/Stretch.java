package io.tracer.model.internal.write;

import org.jspecify.annotations.Nullable;

/** The lines of both entries for a stretch of time. One thread at a time works on it. */
final class Stretch {
  /** About 25,000 lines. Each stretch spells its names out anew, which then adds about 1%. */
  private static final int DEFERRED_WORDS = 64 * 1024;

  final LineBuffer trace = new LineBuffer(true);
  final LineBuffer details = new LineBuffer(false);

  /** How many calls the trace has up to its end. */
  long calls;

  /** Its share of the archive's size while it is queued, when a helper may be changing it. */
  long bytesAtMost;

  // These belong to the queue, and its lock guards them.
  @Nullable Stretch next;
  boolean taken;
  boolean formatted;
  @Nullable Throwable failure;

  /** Returns false if there is no memory for that. */
  boolean defer() {
    try {
      details.defer(DEFERRED_WORDS / 2);
      trace.defer(DEFERRED_WORDS);
      return true;
    } catch (OutOfMemoryError full) {
      stopDeferring();
      return false;
    }
  }

  void stopDeferring() {
    trace.stopDeferring();
    details.stopDeferring();
  }

  long compressedBytesAtMost() {
    return trace.compressedBytesAtMost() + details.compressedBytesAtMost();
  }

  void formatWhatFits() {
    trace.formatWhatFits();
    details.formatWhatFits();
  }

  /** Leaves {@link #compressedBytesAtMost} only the slack for another block. */
  void formatAll() {
    trace.formatAll();
    details.formatAll();
  }

  /** Is exact once the stretch has ended and is all formatted. */
  int compressedBytes() {
    return trace.formatter.out.compressedBytes() + details.formatter.out.compressedBytes();
  }
}
