package io.tracer.agent.record;

/**
 * The layout of a record: a stamp, a header that packs a kind and two numbers {@code a} and {@code
 * b}, and for some kinds further words. For events in a call, {@code a} is that call's depth.
 */
public final class Records {
  /** b: method. Word: object. */
  public static final int ENTER = 0;

  /** b: line. */
  public static final int EXIT = 1;

  /** b: line. Word: the exception's class. */
  public static final int THREW = 2;

  /** b: catch block. Word: the exception's class. */
  public static final int CAUGHT = 3;

  /** b: site. Word: receiver. */
  public static final int CALLING = 4;

  /** b: site. */
  public static final int RETURNING = 5;

  /** b: class. Word: object. */
  public static final int ALLOCATED = 6;

  /** A value for the next event. a: descriptor. b: the box's class. Word: its bits. */
  public static final int PRIMITIVE = 7;

  /** A value for the next event. b: class, or none for null. Word: object. */
  public static final int REFERENCE = 8;

  /** A value for the next event. a: length. b: class. Words: four characters each. */
  public static final int TEXT = 9;

  public static final int THREAD_STARTED = 10;

  /** Follows the name as a text. Word: thread. */
  public static final int THREAD_NAMED = 11;

  public static final int THREAD_ENDED = 12;

  /** b: class. */
  public static final int CLASS_LOADED = 13;

  /** Follows class, method and reason as texts. */
  public static final int UNTRACED = 14;

  /** a: the number of words. Words: those of a telemetry sample. */
  public static final int SAMPLE = 15;

  public static final int NO_CLASS = -1;

  /** The stamp of a record that is due as soon as those before it are written. */
  public static final long NO_STAMP = Long.MIN_VALUE;

  /** Leaves room for 64 kinds, and for calls 67 million deep. */
  static final int A_SHIFT = 6;

  static final int B_SHIFT = 32;

  private Records() {}

  static long header(int kind, int a, int b) {
    return kind | ((long) a << A_SHIFT) | ((long) b << B_SHIFT);
  }

  public static int kind(long header) {
    return (int) header & ((1 << A_SHIFT) - 1);
  }

  public static int a(long header) {
    return (int) header >>> A_SHIFT;
  }

  public static int b(long header) {
    return (int) (header >> B_SHIFT);
  }

  public static int wordsForText(int length) {
    return (length + 3) / 4;
  }
}
