package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.jit.DontInline;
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

  /** Names of generated classes never recur for long, so the phrases start over at this number. */
  private static final int MAX_RECURRING = 4096;

  final PhraseDeflater out = new PhraseDeflater();
  long lines;

  private final Head[] heads = new Head[LineType.values().length];
  private boolean lineOpen;
  private int plainFieldsLeft;
  private final Map<String, Phrase> recurring = new HashMap<>();

  /** A line's beginning, up to the microseconds of its stamp. */
  private static final class Head {
    long position = Phrase.NEVER;
    long firstStamp;

    /** Its text up to the milliseconds, with room for three more digits. */
    long millis;

    /** The same up to the microseconds. */
    long micros;
  }

  LineEncoder() {
    for (int i = 0; i < heads.length; i++) {
      heads[i] = new Head();
    }
  }

  /** Ends the previous line too: its line break is the first byte of what repeats. */
  @SuppressWarnings("EnumOrdinal") // An EnumMap would add a type check to every line.
  void begin(LineType type, long stamp) {
    lines++;
    Head head = heads[type.ordinal()];
    long nanos = stamp - head.firstStamp;
    long previous = head.position;
    if (nanos >= 0 && nanos < 1000 && out.reaches(previous)) {
      head.position = out.position();
      out.repeatWithThreeDigits(previous, head.micros, (int) nanos);
    } else {
      beginNewMicrosecond(type, head, stamp);
    }
  }

  /** Ends the last line, before the stream is flushed or finished. */
  void closeLine() {
    if (lineOpen) {
      out.write('\n');
      lineOpen = false;
      for (Head head : heads) {
        head.position = Phrase.NEVER;
      }
    }
  }

  void number(long number) {
    out.writeField(number);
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
        if (recurring.size() == MAX_RECURRING) {
          recurring.clear();
        }
        recurring.put(text, phrase);
      } catch (OutOfMemoryError full) {
        plainFieldsLeft = PLAIN_FIELDS_AFTER_FAILURE;
        text(text);
        return;
      }
    }
    out.write(phrase);
  }

  @DontInline
  private void beginNewMicrosecond(LineType type, Head head, long stamp) {
    long start = out.position();
    long mark = out.mark();
    long micros = stamp / 1000;
    int microDigits = (int) (micros % 1000);
    boolean hasMillis = micros >= 1000;
    if (hasMillis && micros / 1000 == head.firstStamp / 1_000_000 && out.reaches(head.position)) {
      out.repeatWithThreeDigits(head.position, head.millis, microDigits);
    } else {
      if (lineOpen) {
        out.write('\n');
      }
      out.write(type.name().charAt(0));
      out.write(type.name().charAt(1));
      out.writeField(hasMillis ? micros / 1000 : stamp);
      if (hasMillis) {
        out.writeThreeDigits(microDigits);
        head.millis = PhraseDeflater.blankDigits(out.pieceSince(mark), microDigits);
      }
    }
    if (hasMillis) {
      int nanoDigits = (int) (stamp % 1000);
      out.writeThreeDigits(nanoDigits);
      head.micros = PhraseDeflater.blankDigits(out.pieceSince(mark), nanoDigits);
    }
    head.position = lineOpen && hasMillis ? start : Phrase.NEVER;
    head.firstStamp = micros * 1000;
    lineOpen = true;
  }
}
