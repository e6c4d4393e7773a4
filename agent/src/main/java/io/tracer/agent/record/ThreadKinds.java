package io.tracer.agent.record;

/** Tells threads apart by the names of their classes, which loads no class and calls no mock. */
final class ThreadKinds {
  private ThreadKinds() {}

  static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  /** A carrier belongs to the virtual threads' scheduler, which must never wait for the agent. */
  static boolean isCarrier(Thread thread) {
    return thread.getClass().getName().equals("jdk.internal.misc.CarrierThread");
  }

  /**
   * Tells whether the JDK runs this thread as a service, like a timer or a fork/join worker. Such a
   * thread does not work for the call that happened to start it.
   */
  static boolean isService(Thread thread) {
    for (Class<?> type = thread.getClass(); type != Thread.class; type = type.getSuperclass()) {
      String name = type.getName();
      if (name.startsWith("java.") || name.startsWith("jdk.") || name.startsWith("sun.")) {
        return !name.endsWith("VirtualThread");
      }
    }
    return false;
  }
}
