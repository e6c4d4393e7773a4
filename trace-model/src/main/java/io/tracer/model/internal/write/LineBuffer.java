package io.tracer.model.internal.write;

import io.tracer.model.internal.jit.DontInline;
import io.tracer.model.internal.zip.Phrase;
import io.tracer.model.internal.zip.PhraseDeflater;

/**
 * Lines of one entry that wait to be formatted, as {@link LineOps}. Usually they are formatted a
 * few at a time, by the thread that adds them. While it is deferred they pile up, for another
 * thread.
 */
final class LineBuffer {
  /** Few enough to stay in the processor's nearest cache. */
  private static final int FEW_WORDS = 1024;

  private static final int LONGEST_OP_WORDS = 3;

  /** For {@link #room}: a kilobyte is generous for one event, and so are 16 words or 2 phrases. */
  private static final int BYTES_PER_WORD = 64;

  private static final int BYTES_PER_SLOT = 512;

  /** No word stands for more text, apart from phrases other than a thread's. */
  private static final int MOST_TEXT_PER_WORD = 24;

  /** Enough for a thread and a method, with its class and package. */
  private static final int SLOTS_PER_OP = 4;

  final LineFormatter formatter;
  private long[] words = new long[FEW_WORDS];
  private int count;
  private int limit = FEW_WORDS - LONGEST_OP_WORDS;
  private long phraseBytes;

  /** A phrase's slot is its number less this. One with a lower number has no slot here. */
  private long firstNumber;

  private int usedSlots;

  LineBuffer(boolean hasCalls) {
    formatter = new LineFormatter(hasCalls);
  }

  void add(long op) {
    int at = reserve();
    words[at] = op;
    count = at + 1;
  }

  void add(long op, long word) {
    int at = reserve();
    words[at] = op;
    words[at + 1] = word;
    count = at + 2;
  }

  void add(Phrase phrase) {
    if (phrase.number < firstNumber) {
      enter(phrase, phrase);
    }
    add(LineOps.PHRASE | LineOps.slots(phrase.number - firstNumber, 0));
    phraseBytes += phrase.length;
  }

  /** Adds an entry or an exit, which takes one word less and ignores the object. */
  void addCall(long op, long stamp, Phrase thread, Phrase method, long object) {
    if (thread.number < firstNumber || method.number < firstNumber) {
      enter(thread, method);
    }
    int at = reserve();
    long[] into = words;
    into[at + 2] = object;
    into[at + 1] = stamp;
    into[at] = op | LineOps.slots(method.number - firstNumber, thread.number - firstNumber);
    count = at + (LineOps.kind(op) == LineOps.ENTRY ? 3 : 2);
    phraseBytes += method.length;
  }

  /** Takes up the entry where another buffer has left it. Call when this one is drained. */
  void follow(LineBuffer earlier) {
    firstNumber = earlier.firstNumber + earlier.usedSlots;
    usedSlots = 0;
    formatter.out.forgetText();
  }

  /** Call when it is drained. Changes nothing if there is no memory. */
  void defer(int capacity) {
    words = words.length < capacity ? new long[capacity] : words;
    limit = capacity - LONGEST_OP_WORDS;
  }

  void stopDeferring() {
    limit = FEW_WORDS - LONGEST_OP_WORDS;
  }

  boolean isDeferred() {
    return limit > FEW_WORDS;
  }

  /** Returns about how many bytes of events may be added before the lines should be passed on. */
  long room() {
    long room = (long) PhraseDeflater.DRAIN_BYTES - formatter.out.compressedBytesAtMost();
    if (!isDeferred()) {
      return room;
    }
    long forWords = (long) (limit - FEW_WORDS - count) * BYTES_PER_WORD;
    long forSlots = (long) (LineFormatter.SLOTS * 7 / 8 - usedSlots) * BYTES_PER_SLOT;
    return Math.min(room, Math.min(forWords, forSlots));
  }

  /** No letter takes more than two bytes. */
  long compressedBytesAtMost() {
    return formatter.out.compressedBytesAtMost()
        + 2 * (phraseBytes + (long) count * MOST_TEXT_PER_WORD);
  }

  /** Needs no memory. Returns false if some lines have to wait until the others are drained. */
  boolean formatWhatFits() {
    if (!formatter.format(words, count)) {
      return false;
    }
    count = 0;
    phraseBytes = 0;
    return true;
  }

  @DontInline
  void formatAll() {
    while (!formatWhatFits()) {
      formatter.out.grow();
    }
  }

  private int reserve() {
    if (count > limit) {
      formatAll();
    }
    return count;
  }

  @DontInline
  private void enter(Phrase first, Phrase second) {
    if (usedSlots > LineFormatter.SLOTS - SLOTS_PER_OP) {
      formatAll();
      formatter.forgetCalls();
      firstNumber += usedSlots;
      usedSlots = 0;
    }
    slotOf(first);
    slotOf(second);
  }

  private int slotOf(Phrase phrase) {
    if (phrase.number < firstNumber) {
      int prefix = phrase.prefix == null ? LineFormatter.NO_PREFIX : slotOf(phrase.prefix);
      formatter.define(usedSlots, phrase, prefix);
      phrase.number = firstNumber + usedSlots++;
    }
    return (int) (phrase.number - firstNumber);
  }
}
