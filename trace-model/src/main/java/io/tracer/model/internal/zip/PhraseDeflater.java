package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/**
 * A DEFLATE encoder that never searches: its caller says what repeats, which is what makes it fast
 * enough for tracing. Calls only note tokens; a small loop then encodes them in batches.
 *
 * <p>The text itself is never built. What repeats is named by its position and by its
 * <em>piece</em>, which packs its length and its checksum into a long.
 */
public final class PhraseDeflater {
  /** Drained this often, the encoder never allocates. */
  public static final int DRAIN_BYTES = 192 * 1024;

  static final int WINDOW = 32 * 1024;

  private static final int BATCH_TOKENS = 256;

  private final long[] tokens = new long[BATCH_TOKENS];
  private final BitOutput output = new BitOutput(DRAIN_BYTES + 2 * WINDOW);
  private final Crc32Algebra algebra = new Crc32Algebra();
  private int crc = -1;
  private int tokenCount;
  private long position;

  public PhraseDeflater() {
    output.startBlock();
  }

  /** Returns the number of text bytes written so far. */
  public long position() {
    return position;
  }

  public boolean reaches(long earlier) {
    return position - earlier <= WINDOW;
  }

  /** Notes where a piece begins. */
  public long mark() {
    return pack(crc, (int) position);
  }

  /** Returns the piece for all that was written since the mark. */
  public long pieceSince(long mark) {
    int length = (int) position - (int) mark;
    return pack(crc ^ algebra.advance(checksumOf(mark), length), length);
  }

  /** Returns the piece without the three digits at its end, for {@link #repeatWithThreeDigits}. */
  public static long blankDigits(long piece, int number) {
    return piece ^ pack(Crc32Algebra.LITERAL[Tokens.THREE_DIGITS + number], 0);
  }

  public void write(int character) {
    add(character & 0xff, 1);
    crc = Crc32Algebra.addByte(crc, character);
  }

  public void write(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      write(bytes[i]);
    }
  }

  public void write(Phrase phrase) {
    long start = position;
    if (reaches(phrase.position) && phrase.length >= Tokens.MIN_MATCH) {
      repeat(phrase.position, phrase.piece);
    } else {
      spellOut(phrase);
    }
    phrase.position = start;
  }

  /** Writes a number from 0 to 999 with leading zeros. */
  public void writeThreeDigits(int number) {
    addLiteral(Tokens.THREE_DIGITS + number, 3);
  }

  /** Writes a colon and a number. */
  public void writeField(long number) {
    if (number >= 0 && number < 1000) {
      addLiteral(
          Tokens.FIELD + (int) number,
          (int) (Tokens.LITERAL_TEXT[Tokens.FIELD + (int) number] >>> 32));
    } else {
      writeLongField(number);
    }
  }

  /** Writes again at least 3 bytes that start within reach and have been written completely. */
  public void repeat(long earlier, long piece) {
    int length = (int) piece;
    if (length <= Tokens.MAX_MATCH) {
      add(Tokens.of(position - earlier, length, Tokens.NO_LITERAL), length);
    } else {
      repeatInParts(position - earlier, length);
    }
    crc = algebra.advance(crc, length) ^ checksumOf(piece);
  }

  /** Repeats 3 to 258 bytes and adds three digits, which is how nearly every line begins. */
  public void repeatWithThreeDigits(long earlier, long blanked, int number) {
    int length = (int) blanked - 3;
    long token = Tokens.of(position - earlier, length, Tokens.THREE_DIGITS + number);
    long last = tokenCount == 0 ? 0 : tokens[tokenCount - 1];
    if (Tokens.continues(last, token)) { // As in a loop: one reference serves two lines.
      tokens[tokenCount - 1] = token + Tokens.of(0, Tokens.length(last), 0);
      position += length + 3;
    } else {
      add(token, length + 3);
    }
    int digits = Crc32Algebra.LITERAL[Tokens.THREE_DIGITS + number];
    crc = algebra.advance(crc, length + 3) ^ checksumOf(blanked) ^ digits;
  }

  /** Makes everything so far decodable, even if nothing more is ever written. */
  public void flush() {
    encode();
    output.endBlock(false);
    output.startBlock();
  }

  /** Ends the stream. */
  public void finish() {
    encode();
    output.endBlock(true);
  }

  /** Encodes the open batch. */
  @DontInline
  public void encode() {
    output.reserve(tokenCount);
    output.write(tokens, tokenCount);

    tokenCount = 0;
  }

  /** Is exact right after {@link #encode}. */
  public long compressedBytesAtMost() {
    return output.byteCount() + tokenCount * (long) BitOutput.MAX_TOKEN_BYTES;
  }

  public long checksum() {
    return ~crc & 0xffffffffL;
  }

  public void drainTo(@Nullable RandomAccessFile file) throws IOException {
    output.drainTo(file);
  }

  private static long pack(int checksum, int length) {
    return ((long) checksum << 32) | (length & 0xffffffffL);
  }

  private static int checksumOf(long piece) {
    return (int) (piece >>> 32);
  }

  private void addLiteral(int literal, int length) {
    add(literal, length);
    crc = algebra.advance(crc, length) ^ Crc32Algebra.LITERAL[literal];
  }

  private void add(long token, int textBytes) {
    if (tokenCount == BATCH_TOKENS) {
      encode();
    }
    tokens[tokenCount++] = token;
    position += textBytes;
  }

  @DontInline
  private void spellOut(Phrase phrase) {
    long start = mark();
    if (phrase.prefix != null) {
      write(phrase.prefix);
    }
    write(phrase.rest, 0, phrase.rest.length);
    phrase.piece = pieceSince(start);
  }

  private void writeLongField(long number) {
    if (number > 0) {
      writeField(number / 1000);
      writeThreeDigits((int) (number % 1000));
      return;
    }
    write(':');
    write('-');
    long unit = 1;
    while (number / unit <= -10) {
      unit *= 10;
    }
    for (; unit > 0; unit /= 10) {
      write('0' - (int) (number / unit % 10));
    }
  }

  @DontInline
  private void repeatInParts(long distance, int length) {
    for (int left = length, part; left > 0; left -= part) {
      part = left <= Tokens.MAX_MATCH ? left : Math.min(Tokens.MAX_MATCH, left - Tokens.MIN_MATCH);
      add(Tokens.of(distance, part, Tokens.NO_LITERAL), part);
    }
  }
}
