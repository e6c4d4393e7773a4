package io.tracer.model.internal.zip;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes tokens as DEFLATE blocks in the codes of {@link TraceCode}. */
final class BitOutput {
  /** A back-reference takes up to 48 bits and a literal up to 24. */
  static final int MAX_TOKEN_BYTES = 9;

  private static final int BLOCK_BORDER_BYTES = 256;

  private byte[] bytes;
  private ByteBuffer words;
  private int size;

  /** The bits, fewer than 8, that follow the whole bytes. */
  private long pending;

  private int pendingCount;
  private long drained;

  BitOutput(int capacity) {
    bytes = new byte[capacity];
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  long byteCount() {
    return drained + size;
  }

  /** Without a file the bytes are thrown away. */
  void drainTo(@Nullable RandomAccessFile file) throws IOException {
    if (file != null) {
      file.write(bytes, 0, size);
    }
    drained += size;
    size = 0;
  }

  /** Makes sure that so many tokens, and a block's end and start, can follow. */
  void reserve(int tokens) {
    int needed = size + tokens * MAX_TOKEN_BYTES + BLOCK_BORDER_BYTES;
    if (needed > bytes.length) {
      byte[] larger = Arrays.copyOf(bytes, 2 * needed);
      words = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN);
      bytes = larger;
    }
  }

  /** The hot loop of tracing: it keeps all its state in locals. */
  void write(long[] tokens, int count) {
    ByteBuffer out = words;
    int at = size;
    long bits = pending;
    int bitCount = pendingCount;
    for (int i = 0; i < count; i++) {
      long token = tokens[i];
      int lengthCode = TraceCode.MATCH_LENGTH[Tokens.length(token)];
      int distanceCode = TraceCode.DISTANCE[Tokens.distance(token)];
      int literalCode = TraceCode.LITERAL[Tokens.literal(token)];
      bits |= (long) (lengthCode >>> 8) << bitCount;
      bitCount += lengthCode & 0xff;
      bits |= (long) (distanceCode >>> 8) << bitCount;
      bitCount += distanceCode & 0xff;
      if (bitCount + (literalCode & 0xff) >= Long.SIZE) {
        out.putLong(at, bits);
        at += bitCount >>> 3;
        bits >>>= bitCount & ~7;
        bitCount &= 7;
      }
      bits |= (long) (literalCode >>> 8) << bitCount;
      bitCount += literalCode & 0xff;
      out.putLong(at, bits);
      at += bitCount >>> 3;
      bits >>>= bitCount & ~7;
      bitCount &= 7;
    }
    size = at;
    pending = bits;
    pendingCount = bitCount;
  }

  /** RFC 1951, 3.2.7. Code lengths are sent plainly, four bits each. */
  void startBlock() {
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

  /** An empty stored block follows, which pads the stream to a whole byte. */
  void endBlock(boolean last) {
    put(
        TraceCode.SYMBOLS.bits[TraceCode.END_OF_BLOCK],
        TraceCode.SYMBOLS.lengths[TraceCode.END_OF_BLOCK]);
    put(last ? 1 : 0, 3);
    put(0, -pendingCount & 7);
    put(0xffff0000L, 32);
  }

  private void putLengths(HuffmanCode code) {
    for (int length : code.lengths) {
      put(Integer.reverse(length) >>> 28, 4);
    }
  }

  private void put(long bits, int count) {
    pending |= bits << pendingCount;
    for (pendingCount += count; pendingCount >= 8; pendingCount -= 8) {
      bytes[size++] = (byte) pending;
      pending >>>= 8;
    }
  }
}
