package io.tracer.converter.gzip;

import io.tracer.model.internal.zip.HuffmanCode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes literals and matches as DEFLATE blocks (RFC 1951), each with the codes that suit it. */
final class DeflateBlocks {
  static final int WINDOW = 32 << 10;
  static final int MIN_MATCH = 3;

  private static final int MAX_MATCH = 258;
  private static final int END_OF_BLOCK = 256;
  private static final int FIRST_LENGTH_SYMBOL = 257;
  private static final int MAX_MATCH_SYMBOL = 285;
  private static final int DISTANCE_SYMBOLS = 30;
  private static final int BLOCK_SYMBOLS = 1 << 16;

  /** Symbols of both alphabets are numbered together, with the distances last. */
  private static final int FIRST_DISTANCE_SYMBOL = MAX_MATCH_SYMBOL + 1;

  private final OutputStream out;

  /** Each has a symbol in bits 0 to 8, the count of its extra bits in 9 to 12, and then those. */
  private final int[] symbols = new int[BLOCK_SYMBOLS + 2];

  private final int[] counts = new int[FIRST_DISTANCE_SYMBOL + DISTANCE_SYMBOLS];
  private final ByteBuffer bytes =
      ByteBuffer.allocate(4 * BLOCK_SYMBOLS + 1024).order(ByteOrder.LITTLE_ENDIAN);
  private int symbolCount;
  private long pendingBits;
  private int pendingCount;

  DeflateBlocks(OutputStream out) {
    this.out = out;
  }

  void literal(byte value) throws IOException {
    add(value & 0xff, 0, 0);
    endBlockIfFull();
  }

  /** Takes any length from {@link #MIN_MATCH} up. */
  void match(int length, int distance) throws IOException {
    for (int left = length; left > 0; ) {
      int part = left <= MAX_MATCH ? left : Math.min(MAX_MATCH, left - MIN_MATCH);
      if (part == MAX_MATCH) {
        add(MAX_MATCH_SYMBOL, 0, 0);
      } else {
        addInRange(FIRST_LENGTH_SYMBOL, 2, part - MIN_MATCH);
      }
      addInRange(FIRST_DISTANCE_SYMBOL, 1, distance - 1);
      endBlockIfFull();
      left -= part;
    }
  }

  void finish() throws IOException {
    endBlock(true);
  }

  /** Lengths have four symbols for each power of two and distances two. Extra bits say the rest. */
  private void addInRange(int firstSymbol, int bitsInSymbol, int value) {
    int extraBits = Math.max(0, 31 - bitsInSymbol - Integer.numberOfLeadingZeros(value));
    add(
        firstSymbol + (extraBits << bitsInSymbol) + (value >> extraBits),
        extraBits,
        value & ((1 << extraBits) - 1));
  }

  private void add(int symbol, int extraBits, int extra) {
    symbols[symbolCount++] = symbol | (extraBits << 9) | (extra << 13);
    counts[symbol]++;
  }

  private void endBlockIfFull() throws IOException {
    if (symbolCount >= BLOCK_SYMBOLS) {
      endBlock(false);
    }
  }

  private void endBlock(boolean last) throws IOException {
    add(END_OF_BLOCK, 0, 0);
    int[] codes = new int[counts.length];
    int[] lengths = new int[counts.length];
    makeCode(0, FIRST_DISTANCE_SYMBOL, codes, lengths);
    makeCode(FIRST_DISTANCE_SYMBOL, counts.length, codes, lengths);
    putHeader(last, lengths);
    for (int i = 0; i < symbolCount; i++) {
      int symbol = symbols[i] & 0x1ff;
      put(
          codes[symbol] | (symbols[i] >>> 13 << lengths[symbol]),
          lengths[symbol] + ((symbols[i] >>> 9) & 0xf));
    }
    for (; last && pendingCount > 0; pendingCount -= 8) {
      bytes.put((byte) pendingBits);
      pendingBits >>>= 8;
    }
    out.write(bytes.array(), 0, bytes.position());
    bytes.clear();
    symbolCount = 0;
    Arrays.fill(counts, 0);
  }

  private void makeCode(int from, int to, int[] codes, int[] lengths) {
    int[] weights = new int[to - from];
    Arrays.setAll(weights, i -> counts[from + i] + 1);
    HuffmanCode code = new HuffmanCode(weights);
    System.arraycopy(code.bits, 0, codes, from, weights.length);
    System.arraycopy(code.lengths, 0, lengths, from, weights.length);
  }

  /** Section 3.2.7, without its run lengths: the length of each code takes four bits. */
  private void putHeader(boolean last, int[] lengths) {
    put(last ? 0b101 : 0b100, 3);
    put(FIRST_DISTANCE_SYMBOL - FIRST_LENGTH_SYMBOL, 5);
    put(DISTANCE_SYMBOLS - 1, 5);
    put(15, 4);
    for (int i = 0; i < 19; i++) {
      put(i < 3 ? 0 : 4, 3);
    }
    for (int length : lengths) {
      put(Integer.reverse(length) >>> 28, 4);
    }
  }

  private void put(int bits, int count) {
    pendingBits |= (long) bits << pendingCount;
    pendingCount += count;
    if (pendingCount >= Integer.SIZE) {
      bytes.putInt((int) pendingBits);
      pendingBits >>>= Integer.SIZE;
      pendingCount -= Integer.SIZE;
    }
  }
}
