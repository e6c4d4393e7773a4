package io.tracer.agent.telemetry;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.record.AgentThread;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Measures CPU, threads and heap without JMX, which the application may want to set up itself. */
public final class Sampler implements Closeable {
  private final CpuTimes cpu = new CpuTimes(new File("/proc/stat"));
  private final ThreadGroup root = AgentThread.rootGroup();

  /** Returns the live platform threads, without the agent's. */
  public List<Thread> applicationThreads() {
    Thread[] all = new Thread[64];
    int count;
    while ((count = root.enumerate(all)) == all.length) {
      all = new Thread[4 * all.length];
    }
    List<Thread> threads = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      if (!(all[i] instanceof AgentThread)) {
        threads.add(all[i]);
      }
    }
    return threads;
  }

  /** Returns the numbers of a {@code TM} line. */
  public long[] sample() {
    long[] millis = cpu.read();
    List<Thread> threads = applicationThreads();
    int daemons = 0;
    for (Thread thread : threads) {
      daemons += JdkFields.isDaemon(thread) ? 1 : 0;
    }
    Runtime runtime = Runtime.getRuntime();
    long total;
    long free;
    do { // The heap may grow or shrink between the two.
      total = runtime.totalMemory();
      free = runtime.freeMemory();
    } while (total != runtime.totalMemory());
    return new long[] {
      millis[0], millis[1], millis[2], threads.size(), daemons, total - free, runtime.maxMemory()
    };
  }

  @Override
  public void close() throws IOException {
    cpu.close();
  }
}
