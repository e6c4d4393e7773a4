package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/**
 * An open call, with what was decided for it.
 *
 * @param caller the call around it on its thread, which may belong to another task or case
 * @param keptOnThread how many calls on its thread are kept, down to this one
 */
record PlacedCall(
    @Nullable PlacedCall caller,
    long number,
    long objectId,
    Method method,
    Placement placement,
    int keptOnThread,
    boolean beginsCase) {

  boolean isKept() {
    return placement.keptCall() == number && !requireNonNull(placement.inCase()).isCut;
  }

  /** Tells whether the case takes its outcome and attributes from this call. */
  boolean leadsCase() {
    CaseFacts facts = placement.facts();
    return facts != null && facts.leadingCall == number;
  }

  /** Only for a call that is in a case. */
  long caseKey() {
    return requireNonNull(placement.inCase()).key;
  }
}
