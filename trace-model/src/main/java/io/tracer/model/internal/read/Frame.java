package io.tracer.model.internal.read;

import io.tracer.model.Call;
import io.tracer.model.MethodInfo;
import org.jspecify.annotations.Nullable;

/** A call, linked to the one around it. */
final class Frame implements Call {
  final Name name;
  final Method method;
  final @Nullable Frame caller;

  /** The stamp as the line has it, by which details refer to this call. */
  long writtenStamp;

  /** The stamp that the call's entry has in the part of the run where it began. */
  long firstStamp;

  /** Whether some of it lies in a part of the run that is not being read. */
  boolean incomplete;

  private final long number;
  private final long objectId;
  private final long startStamp;

  /** The call site that this call is waiting at. */
  @Nullable Frame invocation;

  Frame(
      long number,
      Name name,
      Method method,
      long objectId,
      long writtenStamp,
      long startStamp,
      @Nullable Frame caller) {
    this.number = number;
    this.name = name;
    this.method = method;
    this.objectId = objectId;
    this.writtenStamp = writtenStamp;
    this.firstStamp = writtenStamp;
    this.startStamp = startStamp;
    this.caller = caller;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public MethodInfo method() {
    return method;
  }

  @Override
  public long objectId() {
    return objectId;
  }

  @Override
  public long startStamp() {
    return startStamp;
  }

  @Override
  public @Nullable Call caller() {
    return caller;
  }
}
