package io.tracer.model.internal.write;

/**
 * How a {@link LineBuffer} packs lines for its {@link LineFormatter}. An operation is a word with a
 * kind, a small number, and up to two slots of phrases. Some kinds have further words.
 */
final class LineOps {
  /** Begins a line. Small: its type. Word: its stamp. */
  static final int LINE = 0;

  /** The same, with the thread and the method of a call. */
  static final int EXIT = 1;

  /** The same, with a further word for an object. An OA or OF is one with an empty thread. */
  static final int ENTRY = 2;

  static final int PHRASE = 3;

  /** Word: the number of a field. */
  static final int NUMBER = 4;

  /** Small: a byte of text. */
  static final int LETTER = 5;

  /** Ends the line and the block. Small: 1 if that also ends the entry. */
  static final int END = 6;

  private LineOps() {}

  static long of(int kind, int small) {
    return kind | (small << 8);
  }

  static long slots(long phrase, long thread) {
    return (phrase << 32) | (thread << 48);
  }

  static int kind(long op) {
    return (int) op & 7;
  }

  static int small(long op) {
    return (int) op >>> 8;
  }

  static int phrase(long op) {
    return (int) (op >>> 32) & 0xffff;
  }

  static int thread(long op) {
    return (int) (op >>> 48);
  }

  static int bothSlots(long op) {
    return (int) (op >>> 32);
  }
}
