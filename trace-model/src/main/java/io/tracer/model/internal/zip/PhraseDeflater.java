package io.tracer.model.internal.zip;

import static io.tracer.model.internal.zip.TraceCode.MAX_MATCH;
import static io.tracer.model.internal.zip.TraceCode.MIN_MATCH;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * A DEFLATE encoder that never searches: its caller says what repeats. That makes it more than ten
 * times as fast as zlib on trace lines. The checksum is taken from text rebuilt out of the same
 * back-references, so it matches whatever an inflater produces.
 */
public final class PhraseDeflater {
  private static final int WINDOW = 32 * 1024;
  private static final int TEXT_CAPACITY = 4 * WINDOW;

  /** No code takes more than two bytes for a byte of text; the rest is for block headers. */
  private static final int OUTPUT_HEADROOM = 2 * TEXT_CAPACITY + 2048;

  private final byte[] text = new byte[TEXT_CAPACITY + MAX_MATCH + Long.BYTES];
  private final ByteBuffer textWords = littleEndian(text);
  private final CRC32 crc = new CRC32();
  private long textOffset;
  private int textEnd;
  private int checkedEnd;

  private byte[] output = new byte[2 * OUTPUT_HEADROOM];
  private ByteBuffer outputWords = littleEndian(output);
  private int outputEnd;
  private long drainedBytes;
  private long pendingBits;
  private int pendingCount;

  public PhraseDeflater() {
    startBlock();
  }

  /** Returns the number of text bytes written so far. */
  public long position() {
    return textOffset + textEnd;
  }

  public boolean reaches(long position) {
    return position() - position <= WINDOW;
  }

  /** Returns the byte at a position that is within reach. */
  public byte byteAt(long position) {
    return text[(int) (position - textOffset)];
  }

  public void write(int character) {
    makeRoom();
    text[textEnd++] = (byte) character;
    put(TraceCode.LITERAL[character & 0xff]);
  }

  public void write(byte[] bytes, int from, int to) {
    for (int i = from; i < to; i++) {
      write(bytes[i]);
    }
  }

  public void write(Phrase phrase) {
    long start = position();
    if (reaches(phrase.position)) {
      repeat(phrase.position, phrase.length);
    } else {
      if (phrase.prefix != null) {
        write(phrase.prefix);
      }
      write(phrase.rest, 0, phrase.rest.length);
    }
    phrase.standsAt(start);
  }

  /** Writes a number from 0 to 999 with leading zeros. */
  public void writeThreeDigits(int number) {
    makeRoom();
    textWords.putInt(textEnd, TraceCode.THREE_DIGITS_TEXT[number]);
    textEnd += 3;
    put(TraceCode.THREE_DIGITS[number]);
  }

  public void writeNumber(long number) {
    if (number >= 1000) {
      writeNumber(number / 1000);
      writeThreeDigits((int) (number % 1000));
    } else if (number >= 100) {
      writeThreeDigits((int) number);
    } else if (number >= 0) {
      if (number >= 10) {
        write('0' + (int) number / 10);
      }
      write('0' + (int) number % 10);
    } else {
      write('-');
      if (number <= -10) { // The last digit goes apart, since the least long has no opposite.
        writeNumber(-(number / 10));
      }
      write('0' - (int) (number % 10));
    }
  }

  /** Writes again text that starts within reach and has been written completely. */
  public void repeat(long position, int length) {
    int distance = (int) (position() - position);
    int left = length;
    while (left >= MIN_MATCH) {
      int part = Math.min(left, MAX_MATCH);
      match(distance, part);
      left -= part;
    }
    for (; left > 0; left--) {
      write(text[textEnd - distance]);
    }
  }

  /** Makes everything so far decodable, even if nothing more is ever written. */
  public void flush() {
    keepHeadroom();
    endBlock(false);
    startBlock();
  }

  /** Ends the stream. */
  public void finish() {
    endBlock(true);
  }

  public long compressedBytes() {
    return drainedBytes + outputEnd;
  }

  public long checksum() {
    crc.update(text, checkedEnd, textEnd - checkedEnd);
    checkedEnd = textEnd;
    return crc.getValue();
  }

  public void drainTo(RandomAccessFile file) throws IOException {
    file.write(output, 0, outputEnd);
    drainedBytes += outputEnd;
    outputEnd = 0;
  }

  private void match(int distance, int length) {
    makeRoom();
    System.arraycopy(text, textEnd - distance, text, textEnd, length);
    textEnd += length;
    int offset = distance - 1;
    int extraBits = Math.max(0, 30 - Integer.numberOfLeadingZeros(offset));
    int distanceCode = TraceCode.DISTANCE_SYMBOL[2 * extraBits + (offset >> extraBits)];
    int lengthCode = TraceCode.MATCH_LENGTH[length];
    long extra = offset & ((1 << extraBits) - 1);
    long bits = (extra << (distanceCode & 0xff)) | (distanceCode >>> 8);
    put(
        (bits << (lengthCode & 0xff)) | (lengthCode >>> 8),
        (lengthCode & 0xff) + (distanceCode & 0xff) + extraBits);
  }

  private void makeRoom() {
    if (textEnd >= TEXT_CAPACITY) {
      slideWindow();
    }
  }

  private void slideWindow() {
    crc.update(text, checkedEnd, textEnd - checkedEnd);
    System.arraycopy(text, textEnd - WINDOW, text, 0, WINDOW);
    textOffset += textEnd - WINDOW;
    textEnd = WINDOW;
    checkedEnd = WINDOW;
    keepHeadroom();
  }

  private void keepHeadroom() {
    if (output.length - outputEnd < OUTPUT_HEADROOM) {
      byte[] larger = Arrays.copyOf(output, outputEnd + 2 * OUTPUT_HEADROOM);
      outputWords = littleEndian(larger);
      output = larger;
    }
  }

  /** RFC 1951, 3.2.7. Code lengths are sent plainly, four bits each. */
  private void startBlock() {
    put(0b100, 3);
    put(TraceCode.SYMBOLS.lengths.length - 257, 5);
    put(TraceCode.DISTANCES.lengths.length - 1, 5);
    put(19 - 4, 4);
    put(0, 3 * 3);
    for (int length = 0; length < 16; length++) {
      put(4, 3);
    }
    putLengths(TraceCode.SYMBOLS);
    putLengths(TraceCode.DISTANCES);
  }

  private void putLengths(HuffmanCode code) {
    for (int length : code.lengths) {
      put(Integer.reverse(length) >>> 28, 4);
    }
  }

  /** An empty stored block follows, which pads the stream to a whole byte. */
  private void endBlock(boolean last) {
    put(TraceCode.LITERAL[TraceCode.END_OF_BLOCK]);
    put(last ? 1 : 0, 3);
    put(0, -pendingCount & 7);
    put(0xffff0000L, 32);
  }

  private void put(int tableEntry) {
    put(tableEntry >>> 8, tableEntry & 0xff);
  }

  private void put(long bits, int count) {
    long all = pendingBits | (bits << pendingCount);
    int total = pendingCount + count;
    outputWords.putLong(outputEnd, all);
    outputEnd += total >>> 3;
    pendingBits = all >>> (total & ~7);
    pendingCount = total & 7;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
