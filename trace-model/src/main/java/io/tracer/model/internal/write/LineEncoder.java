package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.zip.Phrase;
import io.tracer.model.internal.zip.PhraseDeflater;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes the lines of one entry. Most of a line's type and stamp repeats the last of its type.
 * Nothing here needs free memory, so a line once begun is finished even if the heap is full.
 */
final class LineEncoder {

  /** Each failed allocation costs a full collection, so the next try waits. */
  private static final int PLAIN_FIELDS_AFTER_FAILURE = 100_000;

  final PhraseDeflater out = new PhraseDeflater();
  long lines;

  private final Head[] heads = new Head[LineType.values().length];
  private int plainFieldsLeft;
  private final byte[] scratch = new byte[24];
  private final Map<String, Phrase> recurring = new HashMap<>();

  /** A line's beginning, up to the microseconds of its stamp. */
  private static final class Head {
    long position = Phrase.NEVER;
    long firstStamp;
    int length;
  }

  LineEncoder() {
    for (int i = 0; i < heads.length; i++) {
      heads[i] = new Head();
    }
  }

  @SuppressWarnings("EnumOrdinal") // An EnumMap would add a type check to every line.
  void begin(LineType type, long stamp) {
    lines++;
    Head head = heads[type.ordinal()];
    long start = out.position();
    long nanos = stamp - head.firstStamp;
    if (nanos >= 0 && nanos < 1000 && out.reaches(head.position)) {
      out.repeat(head.position, head.length);
      head.position = start;
      out.writeThreeDigits((int) nanos);
    } else {
      beginNewMicrosecond(type, head, stamp);
    }
  }

  void number(long number) {
    out.write(':');
    out.writeNumber(number);
  }

  void text(CharSequence text) {
    out.write(':');
    moreText(text);
  }

  /** Continues the field that was written last. */
  void moreText(CharSequence text) {
    int i = 0;
    while (i < text.length()) {
      int codePoint = Character.codePointAt(text, i);
      if (Escapes.needsEscape(text, i)) {
        for (int at = 0; at < Escapes.ESCAPE_LENGTH; at++) {
          out.write(Escapes.escapeChar(text.charAt(i), at));
        }
      } else if (codePoint < 0x80) {
        out.write(codePoint);
      } else {
        int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        out.write((0xff80 >> following) | (codePoint >> (6 * following)));
        while (--following >= 0) {
          out.write(0x80 | ((codePoint >> (6 * following)) & 0x3f));
        }
      }
      i += Character.charCount(codePoint);
    }
  }

  /** Writes a field that has few distinct values, such as a class name. */
  void recurringText(String text) {
    Phrase phrase = recurring.get(text);
    if (phrase == null && plainFieldsLeft > 0) {
      plainFieldsLeft--;
      text(text);
      return;
    }
    if (phrase == null) {
      try {
        phrase = new Phrase(null, ":" + Escapes.escape(text));
        recurring.put(text, phrase);
      } catch (OutOfMemoryError full) {
        plainFieldsLeft = PLAIN_FIELDS_AFTER_FAILURE;
        text(text);
        return;
      }
    }
    out.write(phrase);
  }

  void end() {
    out.write('\n');
  }

  private void beginNewMicrosecond(LineType type, Head head, long stamp) {
    if (stamp < 1000) {
      out.write(type.name().charAt(0));
      out.write(type.name().charAt(1));
      number(stamp);
      return;
    }
    int from = scratch.length;
    for (long micros = stamp / 1000; micros > 0; micros /= 10) {
      scratch[--from] = (byte) ('0' + micros % 10);
    }
    scratch[--from] = ':';
    scratch[--from] = (byte) type.name().charAt(1);
    scratch[--from] = (byte) type.name().charAt(0);

    long start = out.position();
    int length = scratch.length - from;
    int shared = 0;
    if (length == head.length && out.reaches(head.position)) {
      while (shared < length && out.byteAt(head.position + shared) == scratch[from + shared]) {
        shared++;
      }
      out.repeat(head.position, shared);
    }
    out.write(scratch, from + shared, scratch.length);
    out.writeThreeDigits((int) (stamp % 1000));
    head.position = start;
    head.length = length;
    head.firstStamp = stamp - stamp % 1000;
  }
}
