package io.tracer.agent.record;

import java.util.concurrent.locks.LockSupport;

/** A thread that never appears in a trace, and never keeps the JVM alive. */
public abstract class AgentThread extends Thread implements Thread.UncaughtExceptionHandler {
  /** In the root group, so that the application's groups neither count nor interrupt it. */
  @SuppressWarnings("this-escape")
  protected AgentThread(String name) {
    super(rootGroup(), name);
    setDaemon(true);
    setContextClassLoader(null);
    setUncaughtExceptionHandler(this);
  }

  /** Keeps the application's own handler from being run. The trace stays marked as unfinished. */
  @Override
  public final void uncaughtException(Thread thread, Throwable failure) {}

  public static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }

  /** Sleeps until unparked, at the longest for this time. */
  protected static void pause(long nanos) {
    Thread.interrupted();
    LockSupport.parkNanos(nanos);
  }
}
