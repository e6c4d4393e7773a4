package io.tracer.model;

/** One sample of resource use. CPU times are the whole machine's since the trace began. */
public interface Telemetry {
  /** Returns the milliseconds that the CPUs spent in user space, or -1 if unknown. */
  long cpuUserMillis();

  /** Returns the milliseconds that the CPUs spent in the kernel, or -1 if unknown. */
  long cpuKernelMillis();

  /** Returns the milliseconds that the CPUs were idle, or -1 if unknown. */
  long cpuIdleMillis();

  /** Returns the number of live platform threads, without the agent's. */
  long threads();

  /** Returns how many of those are daemons. */
  long daemonThreads();

  /** Returns the bytes of heap in use. */
  long heapUsed();

  /** Returns the bytes that the heap may grow to. */
  long heapMax();
}
