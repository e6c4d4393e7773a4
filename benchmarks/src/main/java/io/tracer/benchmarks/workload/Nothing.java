package io.tracer.benchmarks.workload;

/** Shows what starting and ending cost. */
public final class Nothing {
  private Nothing() {}

  public static void main(String[] arguments) {}
}
