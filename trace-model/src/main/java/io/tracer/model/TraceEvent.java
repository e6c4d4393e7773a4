package io.tracer.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event of a trace. Each accessor names the types of event that have that property. */
public interface TraceEvent {
  /** Returns what happened. */
  EventType type();

  /** Returns the JVM's {@code System.nanoTime()}, which never decreases within a trace. */
  long stamp();

  /** Returns the thread of a thread or call event, otherwise 0. */
  long threadId();

  /** Returns the thread's name at this moment, or null if none was recorded. */
  @Nullable String threadName();

  /**
   * Returns the call that starts or ends, or that handles an exception. For {@code CALLING} and
   * {@code RETURNING} it is the invocation as the caller wrote it: its method is the declared
   * target, which may be abstract or untraced.
   *
   * @throws IllegalStateException for other types of event
   */
  Call call();

  /**
   * Returns the source line, or 0 if unknown. For {@code CALLING} and {@code RETURNING} it is the
   * line in the caller.
   */
  int line();

  /** Returns the arguments of a {@code CALL} or {@code CALLING}, or null if not recorded. */
  @Nullable List<Value> arguments();

  /** Returns the result of a {@code RETURN} or {@code RETURNING}, or null if not recorded. */
  @Nullable Value result();

  /** Returns the exception's class for {@code THROW} and {@code HANDLE}, or null if unknown. */
  @Nullable String thrownType();

  /** Returns the type that the catch block of a {@code HANDLE} declares, otherwise null. */
  @Nullable String caughtType();

  /** Tells whether this {@code RETURN} stands in for a line that is missing from the trace. */
  boolean isInferred();

  /** Returns the class, such as {@code java.util.Map$Entry}, of a class or object event. */
  @Nullable String className();

  /** Returns the object of an object event, otherwise 0. */
  long objectId();

  /**
   * Returns the sample.
   *
   * @throws IllegalStateException unless the type is {@code TELEMETRY}
   */
  Telemetry telemetry();

  /**
   * Returns what was left out.
   *
   * @throws IllegalStateException unless the type is {@code UNTRACED}
   */
  Untraced untraced();
}
