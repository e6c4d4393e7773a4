package io.tracer.agent.record;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.boot.Jvm;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A garbage collection that the agent has asked for. Its pause is the tracer's time on each thread
 * that it held up. Those threads may run again before the agent's own does, so the writer waits at
 * the pause's beginning until it is known how long it took.
 */
public final class CollectionPause {
  /** Long enough for a busy thread to record something. */
  private static final long WATCH_NANOS = 1_000_000;

  public final long began = System.nanoTime();

  /** Is set before {@link #heldUp}. */
  public long nanos;

  /** The ids of the threads, or null while the pause is not over. */
  public volatile @Nullable Set<Long> heldUp;

  private CollectionPause() {}

  /** Call from one of the agent's threads. Takes the application's platform threads. */
  public static void collect(Recorder recorder, List<Thread> platformThreads) {
    List<ThreadProbe> probes = recorder.threads.insideCalls();
    long[] positions = new long[probes.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = probes.get(i).buffer.position();
    }
    Set<Long> ids = new HashSet<>();
    CollectionPause pause = new CollectionPause();
    try {
      recorder.pause = pause;
      System.gc();
      pause.nanos = System.nanoTime() - pause.began;
      LockSupport.parkNanos(WATCH_NANOS);
      for (int i = 0; i < positions.length; i++) {
        if (probes.get(i).buffer.position() != positions[i]) {
          ids.add(probes.get(i).threadId);
        }
      }
      for (Thread thread : platformThreads) {
        if (isComputing(thread)) {
          ids.add(Jvm.threadId(thread));
        }
      }
    } finally {
      pause.heldUp = ids;
    }
  }

  /** A thread that sleeps, or waits for a socket, loses no time to the pause. */
  private static boolean isComputing(Thread thread) {
    StackTraceElement[] stack = JdkFields.isRunnable(thread) ? thread.getStackTrace() : null;
    return stack != null
        && stack.length > 0
        && (!stack[0].isNativeMethod() || stack[0].getClassName().equals("java.lang.System"));
  }
}
