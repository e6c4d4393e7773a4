package io.tracer.benchmarks.workload;

/** An instance method that recurses ten deep: all tracing cost and no work. */
public final class Recursion {
  public static final int DEPTH = 10;

  private int sum;

  public int descend(int levels) {
    if (levels == 1) {
      return sum++;
    }
    return descend(levels - 1) + 1;
  }
}
