package io.tracer.converter.diff;

/** Why a side may lack a call that the other has. A later one is the better excuse. */
enum Excuse {
  /** The side would show the call if it had made it, so the runs differ. */
  NONE,
  /** It lost events, or was killed. Nobody can tell whether the runs differ. */
  ACCIDENT,
  /** The user asked for less, as with {@code mute}, or a background thread did not get as far. */
  EXPECTED;

  Excuse or(Excuse other) {
    return compareTo(other) >= 0 ? this : other;
  }

  /** For two things that must both be excused. */
  Excuse and(Excuse other) {
    return compareTo(other) <= 0 ? this : other;
  }

  Excuse when(boolean applies) {
    return applies ? this : NONE;
  }
}
