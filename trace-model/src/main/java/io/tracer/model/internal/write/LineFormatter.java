package io.tracer.model.internal.write;

import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.jit.DontInline;
import io.tracer.model.internal.zip.Phrase;
import io.tracer.model.internal.zip.PhraseDeflater;
import io.tracer.model.internal.zip.Pieces;

/**
 * Turns {@link LineOps} into compressed text. It remembers where each part of a line last stood, so
 * that the deflater need not search. It shares nothing that changes, and can work on any thread.
 */
final class LineFormatter {
  /** Several times as many phrases as DEFLATE's window holds, so starting over costs little. */
  static final int SLOTS = 2048;

  static final int NO_PREFIX = -1;
  private static final int CALLS = 1024;
  private static final int OBJECTS = 64;

  /** Shorter ids take fewer bits than a back-reference. */
  private static final int LONG_ID = 10_000;

  private static final LineType[] TYPES = LineType.values();

  final PhraseDeflater out = new PhraseDeflater();
  private final Head[] heads = new Head[TYPES.length];
  private final Phrase[] phrases = new Phrase[SLOTS];
  private final int[] prefixes = new int[SLOTS];
  private final long[] positions = new long[SLOTS];
  private final CallText[] calls;
  private final ObjectText[] objects = new ObjectText[OBJECTS];
  private boolean lineOpen;
  private int formattedWords;

  /** A line's beginning. Most of its type and stamp repeats the last line of that type. */
  private static final class Head {
    long position = PhraseDeflater.NEVER;
    long firstStamp;

    /** Its text up to the milliseconds, with room for three more digits. */
    long millis;

    /** The same up to the microseconds. */
    long micros;
  }

  /** A {@code :thread:class:method}, and the same with the object of its last entry. */
  private static final class CallText {
    int slots;
    long position = PhraseDeflater.NEVER;
    long piece;
    long object;
    long entryPosition = PhraseDeflater.NEVER;
    long entryPiece;
  }

  /** An {@code :object}. */
  private static final class ObjectText {
    long id;
    long position;
    long piece;
  }

  LineFormatter(boolean hasCalls) {
    calls = new CallText[hasCalls ? CALLS : 0];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = new CallText();
    }
    for (int i = 0; i < heads.length; i++) {
      heads[i] = new Head();
    }
    for (int i = 0; i < objects.length; i++) {
      objects[i] = new ObjectText();
    }
  }

  void define(int slot, Phrase phrase, int prefixSlot) {
    phrases[slot] = phrase;
    prefixes[slot] = prefixSlot;
    positions[slot] = PhraseDeflater.NEVER;
  }

  /** Call before slots get other phrases. */
  void forgetCalls() {
    for (CallText call : calls) {
      call.slots = -1;
    }
  }

  /** Returns false if it stopped at a full deflater. The next call then goes on from there. */
  @DontInline
  boolean format(long[] words, int count) {
    int at = formattedWords;
    while (at < count && out.makeRoom()) {
      long op = words[at];
      int kind = LineOps.kind(op);
      if (kind > LineOps.ENTRY) {
        at = formatField(op, words, at + 1);
        continue;
      }
      begin(LineOps.small(op), words[at + 1]);
      at += 2;
      if (kind == LineOps.ENTRY) {
        writeEntry(op, words[at++]);
      } else if (kind == LineOps.EXIT) {
        writeCall(callText(op), op);
      }
    }
    formattedWords = at < count ? at : 0;
    return at == count;
  }

  /** Returns where the next operation is. */
  @DontInline
  private int formatField(long op, long[] words, int next) {
    switch (LineOps.kind(op)) {
      case LineOps.PHRASE:
        writePhrase(LineOps.phrase(op));
        return next;
      case LineOps.NUMBER:
        out.writeNumber(words[next]);
        return next + 1;

      case LineOps.LETTER:
        out.write(LineOps.small(op));
        return next;
      default:
        closeLine();
        out.endBlock(LineOps.small(op) != 0);
        return next;
    }
  }

  /** Ends the previous line too: its line break is the first byte of what repeats. */
  private void begin(int type, long stamp) {
    Head head = heads[type];
    long nanos = stamp - head.firstStamp;
    long previous = head.position;
    if (nanos >= 0 && nanos < 1000 && out.reaches(previous)) {
      head.position = out.position();
      out.repeatWithThreeDigits(previous, head.micros, (int) nanos);
    } else {
      beginNewMicrosecond(type, head, stamp);
    }
  }

  @DontInline
  private void beginNewMicrosecond(int type, Head head, long stamp) {
    long start = out.position();
    long micros = stamp / 1000;
    boolean hasMillis = micros >= 1000;
    if (hasMillis) {
      int digits = (int) (micros % 1000);
      long piece;
      if (micros / 1000 == head.firstStamp / 1_000_000 && out.reaches(head.position)) {
        piece = out.repeatWithThreeDigits(head.position, head.millis, digits);
      } else {
        long millis = spellHead(type, micros / 1000);
        head.millis = Pieces.withBlankDigits(millis);
        piece = Pieces.join(millis, out.writeThreeDigits(digits));
      }
      head.micros = Pieces.withBlankDigits(piece);
      out.writeThreeDigits((int) (stamp % 1000));
    } else {
      spellHead(type, stamp);
    }
    head.position = lineOpen && hasMillis ? start : PhraseDeflater.NEVER;
    head.firstStamp = micros * 1000;
    lineOpen = true;
  }

  @DontInline
  private long spellHead(int type, long number) {
    String name = TYPES[type].name();
    long piece = lineOpen ? out.write('\n') : 0;
    for (int i = 0; i < name.length(); i++) {
      piece = Pieces.join(piece, out.write(name.charAt(i)));
    }
    return Pieces.join(piece, out.writeField(number));
  }

  private void closeLine() {
    if (lineOpen) {
      out.write('\n');
      lineOpen = false;
      for (Head head : heads) {
        head.position = PhraseDeflater.NEVER;
      }
    }
  }

  /**
   * Each thread has its own for a method, or two in the same code would keep ousting each other.
   */
  private CallText callText(long op) {
    CallText call = calls[(LineOps.phrase(op) + 97 * LineOps.thread(op)) & (CALLS - 1)];
    if (call.slots != LineOps.bothSlots(op)) {
      call.slots = LineOps.bothSlots(op);
      call.position = PhraseDeflater.NEVER;
      call.entryPosition = PhraseDeflater.NEVER;
    }
    return call;
  }

  private void writeEntry(long op, long object) {
    CallText call = callText(op);
    long start = out.position();
    if (call.object == object && out.reaches(call.entryPosition)) {
      out.repeat(call.entryPosition, call.entryPiece);
      call.position = start;
    } else {
      writeNewEntry(call, op, object);
    }
    call.entryPosition = start;
  }

  @DontInline
  private void writeNewEntry(CallText call, long op, long object) {
    long first = object / 1000;
    if (first > 0
        && first == call.object / 1000
        && out.reaches(call.entryPosition)
        && (int) call.entryPiece <= PhraseDeflater.MAX_MATCH) {
      // Objects made shortly after each other differ only in their last digits.
      call.position = out.position();
      long blanked = Pieces.toggleDigits(call.entryPiece, (int) (call.object % 1000));
      call.entryPiece =
          out.repeatWithThreeDigits(call.entryPosition, blanked, (int) (object % 1000));
    } else {
      writeCall(call, op);
      call.entryPiece = Pieces.join(call.piece, writeObject(object));
    }
    call.object = object;
  }

  private void writeCall(CallText call, long op) {
    long start = out.position();
    if (out.reaches(call.position) && (int) call.piece >= PhraseDeflater.MIN_MATCH) {
      out.repeat(call.position, call.piece);
    } else {
      call.piece = Pieces.join(writePhrase(LineOps.thread(op)), writePhrase(LineOps.phrase(op)));
    }
    call.position = start;
  }

  private long writeObject(long id) {
    if (id < LONG_ID) {
      return out.writeField(id);
    }
    ObjectText object = objects[(int) id & (OBJECTS - 1)];
    long start = out.position();
    if (object.id == id && out.reaches(object.position)) {
      out.repeat(object.position, object.piece);
    } else {
      object.id = id;
      object.piece = out.writeField(id);
    }
    object.position = start;
    return object.piece;
  }

  @DontInline
  private long writePhrase(int slot) {
    Phrase phrase = phrases[slot];
    long start = out.position();
    if (out.reaches(positions[slot]) && phrase.length >= PhraseDeflater.MIN_MATCH) {
      out.repeat(positions[slot], phrase.piece);
    } else {
      if (prefixes[slot] != NO_PREFIX) {
        writePhrase(prefixes[slot]);
      }
      out.spellRest(phrase);
    }
    positions[slot] = start;
    return phrase.piece;
  }
}
