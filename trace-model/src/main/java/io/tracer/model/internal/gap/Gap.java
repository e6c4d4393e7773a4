package io.tracer.model.internal.gap;

import io.tracer.model.Untraced;

/** Something that a trace lacks: a kind, a subject and a count. */
public final class Gap implements Untraced {
  /** The subject of lost events that an {@code LE} line has placed on their thread. */
  public static final String LOCATED = "located";

  public final GapKind kind;

  /** What the kind's sentence names, such as a hook's purpose. It may be empty. */
  public final String subject;

  /** Of what the kind's sentence counts, or 0. */
  public final long count;

  private final String className;
  private final String method;
  private final String reason;

  /** Takes a gap as it was recorded. */
  public Gap(
      GapKind kind, String subject, long count, String className, String method, String reason) {
    this.kind = kind;
    this.subject = subject;
    this.count = count;
    this.className = className;
    this.method = method;
    this.reason = reason;
  }

  /** Returns a gap of the whole trace. The first detail is its subject. */
  public static Gap of(GapKind kind, String... details) {
    return counting(kind, 0, details);
  }

  public static Gap counting(GapKind kind, long count, String... details) {
    String subject = details.length == 0 ? "" : details[0];
    return new Gap(kind, subject, count, "", "", kind.sentence(count, details));
  }

  /** Returns the same for one class, named with dots, or for one of its methods. */
  public Gap in(String inClass, String inMethod) {
    return new Gap(kind, subject, count, inClass, inMethod, reason);
  }

  /** Only for two of a kind that {@link GapKind#addsUp}, with the same subject. */
  public Gap plus(Gap other) {
    return counting(kind, count + other.count, subject);
  }

  /** Tells whether this only sums up what other lines say, or leaves all calls in the trace. */
  public boolean hidesNoOtherCall() {
    return kind == GapKind.MUTED_CALLS
        || kind == GapKind.FORGOTTEN_TASKS
        || kind == GapKind.FORGOTTEN_OBJECTS
        || kind == GapKind.UNSEEN_MESSAGES
        || (kind == GapKind.LOST && subject.equals(LOCATED));
  }

  public boolean isOfWholeTrace() {
    return className.isEmpty();
  }

  @Override
  public String className() {
    return className;
  }

  @Override
  public String method() {
    return method;
  }

  /** Returns the method without its descriptor. */
  public String methodName() {
    int descriptor = method.lastIndexOf('(');
    return descriptor < 0 ? method : method.substring(0, descriptor);
  }

  @Override
  public String reason() {
    return reason;
  }
}
