package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.zip.Phrase;
import java.util.HashMap;
import java.util.Map;

/**
 * Adds the lines of one entry to its current buffer. Nothing here needs free memory, so a line once
 * begun is finished even if the heap is full.
 */
final class LineEncoder {

  /** Each failed allocation costs a full collection, so the next try waits. */
  private static final int PLAIN_FIELDS_AFTER_FAILURE = 100_000;

  /** Names of generated classes never recur for long, so the phrases start over at this number. */
  private static final int MAX_RECURRING = 4096;

  LineBuffer buffer;
  long lines;
  private final Phrase noThread = new Phrase(null, "");
  private int plainFieldsLeft;
  private final Map<String, Phrase> recurring = new HashMap<>();

  LineEncoder(LineBuffer first) {
    buffer = first;
  }

  void begin(LineType type, long stamp) {
    buffer.add(op(LineOps.LINE, type), stamp);
    lines++;
  }

  /** Writes a whole {@code MN}. */
  void entry(long stamp, Phrase thread, Phrase method, long object) {
    buffer.addCall(op(LineOps.ENTRY, LineType.MN), stamp, thread, method, object);
    lines++;
  }

  /** Writes a whole {@code MX} or {@code FP}. */
  void exit(LineType type, long stamp, Phrase thread, Phrase method) {
    buffer.addCall(op(LineOps.EXIT, type), stamp, thread, method, 0);
    lines++;
  }

  /** Writes a whole {@code OA} or {@code OF}. */
  void object(LineType line, long stamp, Phrase type, long object) {
    buffer.addCall(op(LineOps.ENTRY, line), stamp, noThread, type, object);
    lines++;
  }

  /** Ends the last line, and makes all lines decodable. */
  void endBlock(boolean last) {
    buffer.add(LineOps.of(LineOps.END, last ? 1 : 0));
  }

  void number(long number) {
    buffer.add(LineOps.NUMBER, number);
  }

  void phrase(Phrase phrase) {
    buffer.add(phrase);
  }

  void text(CharSequence text) {
    letter(':');
    moreText(text);
  }

  /** Continues the field that was written last. */
  void moreText(CharSequence text) {
    int i = 0;
    while (i < text.length()) {
      int codePoint = Character.codePointAt(text, i);
      if (Escapes.needsEscape(text, i)) {
        for (int at = 0; at < Escapes.ESCAPE_LENGTH; at++) {
          letter(Escapes.escapeChar(text.charAt(i), at));
        }
      } else if (codePoint < 0x80) {
        letter(codePoint);
      } else {
        int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        letter((0xff80 >> following) | (codePoint >> (6 * following)));
        while (--following >= 0) {
          letter(0x80 | ((codePoint >> (6 * following)) & 0x3f));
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
    buffer.add(phrase);
  }

  private void letter(int value) {
    buffer.add(LineOps.of(LineOps.LETTER, value & 0xff));
  }

  @SuppressWarnings("EnumOrdinal") // Operations never leave the JVM.
  private static long op(int kind, LineType type) {
    return LineOps.of(kind, type.ordinal());
  }
}
