package io.tracer.converter.log;

import io.tracer.model.Telemetry;
import org.jspecify.annotations.Nullable;

/**
 * A telemetry sample with its loads. CPU times are in milliseconds, and -1 where the platform does
 * not tell them; the CPU loads then mean nothing.
 *
 * @param index its place among the samples of the whole log
 */
public record Sample(
    long index,
    long stamp,
    long cpuUser,
    long cpuKernel,
    long cpuIdle,
    double userLoad,
    double kernelLoad,
    long threads,
    long daemonThreads,
    long memoryUsed,
    long memoryTotal) {

  /** Loads are shares of the CPU time since the previous sample; if none passed, they stay. */
  public static Sample after(@Nullable Sample previous, long index, long stamp, Telemetry now) {
    Sample last = previous != null ? previous : new Sample(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    double user = Math.max(0, now.cpuUserMillis() - last.cpuUser);
    double kernel = Math.max(0, now.cpuKernelMillis() - last.cpuKernel);
    double total = user + kernel + Math.max(0, now.cpuIdleMillis() - last.cpuIdle);
    return new Sample(
        index,
        stamp,
        now.cpuUserMillis(),
        now.cpuKernelMillis(),
        now.cpuIdleMillis(),
        total == 0 ? last.userLoad : user / total,
        total == 0 ? last.kernelLoad : kernel / total,
        now.threads(),
        now.daemonThreads(),
        now.heapUsed(),
        now.heapMax());
  }

  public boolean hasCpu() {
    return cpuUser >= 0 && cpuKernel >= 0 && cpuIdle >= 0;
  }

  public double memoryLoad() {
    return memoryTotal <= 0 ? 0 : Math.max(0, Math.min(1, (double) memoryUsed / memoryTotal));
  }
}
