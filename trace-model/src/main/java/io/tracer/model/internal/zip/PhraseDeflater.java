package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/**
 * A DEFLATE encoder that never searches: its caller says what repeats, which is what makes it fast
 * enough for tracing. The text itself is never built. What repeats is named by its position and by
 * its {@linkplain Pieces piece}.
 */
public final class PhraseDeflater extends BitOutput {
  /** Drained this often, the encoder never allocates. */
  public static final int DRAIN_BYTES = 192 * 1024;

  /** A position that is out of every back-reference's reach. */
  public static final long NEVER = Long.MIN_VALUE / 2;

  public static final int MIN_MATCH = 3;
  public static final int MAX_MATCH = 258;
  static final int WINDOW = 32 * 1024;

  private long position;
  private long drainedPosition;

  /** Of the text since the last draining. */
  private int checksum;

  /** A back-reference is held back, since the next one may continue it. */
  private int heldLength;

  private int heldDistance;

  public PhraseDeflater() {
    super(DRAIN_BYTES + 2 * WINDOW);
  }

  /** Grows by one with each byte of text. */
  public long position() {
    return position;
  }

  public boolean reaches(long earlier) {
    return position - earlier <= WINDOW;
  }

  /** Puts all text so far out of reach, so that what follows may stand anywhere. Drain first. */
  public void forgetText() {
    position += WINDOW + 1;
    drainedPosition = position;
  }

  /** Writes a byte. This and the next three return the piece of what they wrote. */
  public long write(int character) {
    return writeLiteral(character & 0xff);
  }

  /** Writes a number from 0 to 999 with leading zeros. */
  public long writeThreeDigits(int number) {
    return writeLiteral(Literals.THREE_DIGITS + number);
  }

  /** Writes a colon and a number. */
  public long writeField(long number) {
    return number >= 0 && number < 1000
        ? writeLiteral(Literals.FIELD + (int) number)
        : writeLongField(number);
  }

  /** Does the same faster, for a number that will not be repeated and so needs no piece. */
  public void writeNumber(long number) {
    if (number < 0 || number >= 1_000_000_000) {
      writeField(number);
      return;
    }
    release();
    int all = (int) number;
    int thousands = all / 1000;
    int millions = thousands / 1000;
    putLiteral(Literals.FIELD + (millions > 0 ? millions : thousands > 0 ? thousands : all));
    if (millions > 0) {
      putLiteral(Literals.THREE_DIGITS + thousands - 1000 * millions);
    }
    if (thousands > 0) {
      putLiteral(Literals.THREE_DIGITS + all - 1000 * thousands);
    }
  }

  /**
   * Repeats 3 to 258 bytes and adds three digits, which is how nearly every line begins.
   *
   * @param blanked the piece of the repeated text, with room for the digits
   */
  public long repeatWithThreeDigits(long earlier, long blanked, int number) {
    int distance = (int) (position - earlier);
    int length = (int) blanked - 3;
    if (distance == heldDistance && heldLength + length <= MAX_MATCH) {
      length += heldLength; // As in a loop: one reference serves two lines.
      heldLength = 0;
    } else {
      release();
    }
    int first = TraceCode.MATCH_LENGTH[length];
    int second = TraceCode.DISTANCE[distance];
    int third = TraceCode.LITERAL[Literals.THREE_DIGITS + number];
    // A shift looks only at the lowest bits of its count, which is where codes have their length.
    put(
        (first >>> 8)
            | ((long) (second >>> 8) << first)
            | ((long) (third >>> 8) << (first + second)),
        (first + second + third) & 0xff);
    long piece = Pieces.toggleDigits(blanked, number);
    count(piece);
    return piece;
  }

  /** Writes what the phrase adds to its prefix, letter by letter. */
  public void spellRest(Phrase phrase) {
    release();
    putLetters(phrase.rest);
    count(phrase.restPiece);
  }

  /** Writes again at least 3 bytes that start within reach and have been written completely. */
  public void repeat(long earlier, long piece) {
    if (heldLength != 0 || (int) piece > MAX_MATCH) {
      holdAfterOthers((int) (position - earlier), (int) piece);
    } else {
      heldDistance = (int) (position - earlier);
      heldLength = (int) piece;
    }
    count(piece);
  }

  /**
   * Makes everything so far decodable, and ends on a whole byte. The last block ends the stream.
   */
  public void endBlock(boolean last) {
    release();
    putEndOfBlock(last);
  }

  /** Without a file the bytes are only counted. */
  public void drainTo(@Nullable RandomAccessFile file, EntryTotals totals) throws IOException {
    totals.add(checksum, position - drainedPosition, drainBytes(file));
    checksum = 0;
    drainedPosition = position;
  }

  private void count(long piece) {
    checksum = Pieces.advance(checksum, (int) piece) ^ Pieces.checksumOf(piece);
    position += (int) piece;
  }

  private void release() {
    if (heldLength != 0) {
      int first = TraceCode.MATCH_LENGTH[heldLength];
      int second = TraceCode.DISTANCE[heldDistance];
      put((first >>> 8) | ((long) (second >>> 8) << first), (first + second) & 0xff);
      heldLength = 0;
    }
  }

  @DontInline
  private void holdAfterOthers(int distance, int length) {
    for (int left = length; left > 0; left -= heldLength) {
      release();
      heldDistance = distance;
      heldLength = left <= MAX_MATCH ? left : Math.min(MAX_MATCH, left - MIN_MATCH);
    }
  }

  @DontInline
  private long writeLiteral(int literal) {
    release();
    return putLiteral(literal);
  }

  private long putLiteral(int literal) {
    int code = TraceCode.LITERAL[literal];
    put(code >>> 8, code & 0xff);
    long piece = Pieces.LITERAL[literal];
    count(piece);
    return piece;
  }

  @DontInline
  private long writeLongField(long number) {
    if (number > 0) {
      return Pieces.join(writeField(number / 1000), writeThreeDigits((int) (number % 1000)));
    }
    long piece = Pieces.join(write(':'), write('-'));
    long unit = 1;
    while (number / unit <= -10) {
      unit *= 10;
    }
    for (; unit > 0; unit /= 10) {
      piece = Pieces.join(piece, write('0' - (int) (number / unit % 10)));
    }
    return piece;
  }
}
