package io.tracer.agent.boot;

import org.jspecify.annotations.Nullable;

/**
 * Reads JMS's objects, in {@code javax} or {@code jakarta}; packaged as {@code
 * java.lang.TracerJmsHooks}. It is not in the library's folder since woven call sites need it.
 */
public final class JmsHooks {
  public static final String SYSTEM = "jms";

  private JmsHooks() {}

  /** The weaver's code calls this before a listener, which may be a lambda. Returns a token. */
  @SuppressWarnings("StaticAssignmentOfThrowable")
  public static int delivers(@Nullable Object message) {
    HookedCall guard = CallHooks.begin(SYSTEM, false, false);
    try {
      if (message == null || StepHooks.messages().isProcessing()) {
        return 0;
      }
      fetched(message);
      return StepHooks.messageLoops().passes(message, null);
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | VirtualMachineError ours) {
      CallHooks.adviceFault = ours;
      return 0;
    } finally {
      CallHooks.end(guard);
    }
  }

  /** Call from guarded advice. */
  public static void fetched(Object message) throws ReflectiveOperationException {
    StepHooks.messages().fetched(message, null, SYSTEM, destinationOf(message), keyOf(message));
  }

  public static @Nullable Object destinationOf(@Nullable Object message)
      throws ReflectiveOperationException {
    return nameOf(Getters.get(message, "getJMSDestination"));
  }

  public static @Nullable Object keyOf(@Nullable Object message)
      throws ReflectiveOperationException {
    return Getters.get(message, "getJMSMessageID");
  }

  public static @Nullable Object nameOf(@Nullable Object destination)
      throws ReflectiveOperationException {
    if (is(destination, "TemporaryQueue") || is(destination, "TemporaryTopic")) {
      return "(temporary)";
    }
    return is(destination, "Queue")
        ? Getters.get(destination, "getQueueName")
        : is(destination, "Topic") ? Getters.get(destination, "getTopicName") : null;
  }

  /** Takes the simple name of one of JMS's interfaces. */
  public static boolean is(@Nullable Object object, String name) {
    return object != null && implementsJms(object.getClass(), ".jms.".concat(name));
  }

  private static boolean implementsJms(@Nullable Class<?> type, String suffix) {
    if (type == null) {
      return false;
    }
    boolean found = type.isInterface() && type.getName().endsWith(suffix);
    for (Class<?> implemented : type.getInterfaces()) {
      found = found || implementsJms(implemented, suffix);
    }
    return found || implementsJms(type.getSuperclass(), suffix);
  }
}
