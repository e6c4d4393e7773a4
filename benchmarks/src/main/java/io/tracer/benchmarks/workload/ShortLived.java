package io.tracer.benchmarks.workload;

/** An object that dies young: one constructor call and one method call. */
public final class ShortLived {
  private final int value;

  public ShortLived(int value) {
    this.value = value;
  }

  public int value() {
    return value;
  }
}
