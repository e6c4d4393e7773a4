package io.tracer.agent.record.buffer;

/** Spares the application the full collection that each of the agent's failed allocations costs. */
public final class Heap {
  private static final Runtime RUNTIME = Runtime.getRuntime();
  private static final long BACK_OFF_NANOS = 2_000_000_000;

  private static volatile boolean failed;
  private static volatile long failedAt;

  private Heap() {}

  /** Returns how many entries of this size fit into one of so many equal shares of the heap. */
  public static int entriesInShare(int shares, int entryBytes) {
    return (int) Math.min(Integer.MAX_VALUE, RUNTIME.maxMemory() / shares / entryBytes);
  }

  public static boolean isTight() {
    long free = RUNTIME.maxMemory() - RUNTIME.totalMemory() + RUNTIME.freeMemory();
    return free < RUNTIME.maxMemory() / 8;
  }

  public static void noteExhausted() {
    failedAt = System.nanoTime();
    failed = true;
  }

  /** Tells whether an allocation has just failed, and another would too. */
  public static boolean isExhausted() {
    if (failed && (System.nanoTime() - failedAt > BACK_OFF_NANOS || !isTight())) {
      failed = false;
    }
    return failed;
  }
}
