package io.tracer.agent.write;

import io.tracer.agent.record.buffer.Heap;
import org.jspecify.annotations.Nullable;

/** Heap that the writer holds back, to go on with when the application has taken all the rest. */
final class MemoryReserve {

  /** Half a G1 region or more: the array then has a region to itself, and G1 frees whole ones. */
  private final int size =
      (int) Math.min(16 << 20, Math.max(1 << 19, Runtime.getRuntime().maxMemory() / 2048));

  private byte @Nullable [] held;

  /** Returns whether there was anything to release. */
  boolean release() {
    boolean wasHeld = held != null;
    held = null;
    return wasHeld;
  }

  void retake() {
    try {
      held = new byte[size];
    } catch (OutOfMemoryError full) {
      // Another try follows once the heap has room.
    }
  }

  void retakeIfPlentyIsFree() {
    if (held == null && !Heap.isTight()) {
      retake();
    }
  }
}
