package io.tracer.agent.boot;

/** Connects woven code and the hooks in the JDK to the recording that is under way. */
public abstract class Hub {
  /** Set before any class is woven. */
  @SuppressWarnings("NullAway.Init")
  static volatile Hub active;

  public static void activate(Hub hub) {
    active = hub;
  }

  public static void threadStarting(Thread thread) {
    try {
      if (JdkFields.isUnstarted(thread)) {
        active.onThreadStarting(thread);
      }
    } catch (VirtualMachineError exhausted) {
      // The thread appears when it first runs traced code instead.
    }
  }

  public static void threadRenamed(Thread thread) {
    try {
      active.onThreadRenamed(thread);
    } catch (VirtualMachineError exhausted) {
      active.missed++;
    }
  }

  public static void threadEnding(Thread thread) {
    try {
      active.onThreadEnding(thread);
    } catch (VirtualMachineError exhausted) {
      active.missed++;
    }
  }

  public static void jvmEnding() {
    try {
      active.onJvmEnding();
    } catch (Throwable failure) {
      // The JVM must end regardless. What is on disk converts, with a warning.
    }
  }

  /** Events lost outside any thread's probe. Racy, but never back to zero. */
  public int missed;

  protected abstract Probe currentProbe();

  protected abstract void onThreadStarting(Thread thread);

  protected abstract void onThreadRenamed(Thread thread);

  protected abstract void onThreadEnding(Thread thread);

  protected abstract void onJvmEnding();
}
