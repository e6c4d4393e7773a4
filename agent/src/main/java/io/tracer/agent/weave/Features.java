package io.tracer.agent.weave;

import io.tracer.model.internal.gap.GapKind;
import org.jspecify.annotations.Nullable;

/** Which probes a method gets. One that would exceed the JVM's 64 KB steps down to fewer. */
final class Features {
  final boolean objects;
  final boolean callSites;
  final boolean values;

  /** Whether classes of the JDK may be traced. */
  final boolean inJdk;

  /** Catch blocks, the lines of throws, and the guards against a stack overflow in a probe. */
  final boolean details;

  Features(boolean objects, boolean callSites, boolean values, boolean inJdk) {
    this(objects, callSites, values, inJdk, true);
  }

  private Features(
      boolean objects, boolean callSites, boolean values, boolean inJdk, boolean details) {
    this.inJdk = inJdk;
    this.objects = objects;
    this.callSites = callSites;
    this.values = values;
    this.details = details;
  }

  /** Returns the next smaller set, or null if only leaving the method alone remains. */
  @Nullable Features fewer() {
    return details ? new Features(objects, false, false, inJdk, callSites || values) : null;
  }

  GapKind whatIsLeftOut() {
    return details ? GapKind.NO_ROOM_FOR_VALUES : GapKind.NO_ROOM_FOR_DETAILS;
  }
}
