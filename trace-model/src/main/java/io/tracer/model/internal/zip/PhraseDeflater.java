package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;
import java.io.IOException;
import java.io.RandomAccessFile;

/**
 * A DEFLATE encoder that never searches: its caller says what repeats, which is what makes it fast
 * enough for tracing. Calls only note tokens; small loops then encode and checksum them in batches.
 */
public final class PhraseDeflater {
  /** Drained this often, the encoder never allocates. */
  public static final int DRAIN_BYTES = 192 * 1024;

  static final int WINDOW = 32 * 1024;

  private static final int BATCH_TOKENS = 256;

  private final long[] tokens = new long[BATCH_TOKENS];
  private final BitOutput output = new BitOutput(DRAIN_BYTES + 2 * WINDOW);
  private final TextChecksum checksum = new TextChecksum(BATCH_TOKENS);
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

  public void write(int character) {
    add(character & 0xff, 1);
  }

  public void write(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      write(bytes[i]);
    }
  }

  public void write(Phrase phrase) {
    long start = position;
    if (reaches(phrase.position) && phrase.length >= Tokens.MIN_MATCH) {
      repeat(phrase.position, phrase.length);
    } else {
      spellOut(phrase);
    }
    phrase.position = start;
  }

  /** Writes a number from 0 to 999 with leading zeros. */
  public void writeThreeDigits(int number) {
    add(Tokens.THREE_DIGITS + number, 3);
  }

  /** Writes a colon and a number. */
  public void writeField(long number) {
    if (number >= 0 && number < 1000) {
      add(Tokens.FIELD + number, (int) (Tokens.LITERAL_TEXT[Tokens.FIELD + (int) number] >>> 32));
    } else {
      writeLongField(number);
    }
  }

  /** Writes again at least 3 bytes that start within reach and have been written completely. */
  public void repeat(long earlier, int length) {
    if (length <= Tokens.MAX_MATCH) {
      add(Tokens.of(position - earlier, length, Tokens.NO_LITERAL), length);
    } else {
      repeatInParts(position - earlier, length);
    }
  }

  /** Repeats 3 to 258 bytes and adds three digits, which is how nearly every line begins. */
  public void repeatWithThreeDigits(long earlier, int length, int number) {
    long token = Tokens.of(position - earlier, length, Tokens.THREE_DIGITS + number);
    long last = tokenCount == 0 ? 0 : tokens[tokenCount - 1];
    if (Tokens.continues(last, token)) { // As in a loop: one reference serves two lines.
      tokens[tokenCount - 1] = token + Tokens.of(0, Tokens.length(last), 0);
      position += length + 3;
    } else {
      add(token, length + 3);
    }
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
    checksum.add(tokens, tokenCount);
    tokenCount = 0;
  }

  /** Is exact right after {@link #encode}. */
  public long compressedBytesAtMost() {
    return output.byteCount() + tokenCount * (long) BitOutput.MAX_TOKEN_BYTES;
  }

  public long checksum() {
    encode();
    return checksum.value();
  }

  public void drainTo(RandomAccessFile file) throws IOException {
    output.drainTo(file);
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
    if (phrase.prefix != null) {
      write(phrase.prefix);
    }
    write(phrase.rest, 0, phrase.rest.length);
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
