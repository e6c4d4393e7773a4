package io.tracer.converter.diff;

import io.tracer.model.internal.text.Units;

/** Refuses a side that the heap has no room for, with a reason and before the heap runs out. */
final class CensusBudget {
  /** What a call, a case or another line takes besides its name, and its share of a comparison. */
  private static final int ENTRY_BYTES = 400;

  /** The rest is for the other side, and for reading it. */
  private final long limit = Runtime.getRuntime().maxMemory() / 5 * 2;

  private long used;

  /** Its message is the end of a line for the user. */
  static final class Exceeded extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Exceeded(String message) {
      super(message);
    }
  }

  void take(int characters) {
    used += ENTRY_BYTES + (long) characters;
    if (used > limit) {
      throw new Exceeded(
          "its distinct calls exceed the limit for this heap ("
              + Units.bytes(limit)
              + "); give Java more with -Xmx");
    }
  }
}
