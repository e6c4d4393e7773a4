package io.tracer.model.internal.zip;

import io.tracer.model.internal.jit.DontInline;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of DEFLATE blocks in the codes of {@link TraceCode}. The deflater extends it instead of
 * having one, which spares every line several loads.
 */
abstract class BitOutput {
  private static final int BLOCK_BORDER_BYTES = 256;

  /** Room for a block's borders, a few numbers and some back-references. */
  private static final int SPARE_BYTES = 16 * 1024;

  private static final int OUTSIDE_BLOCK = -1;

  /**
   * The JIT cannot compile {@code Integer.reverse} on a full heap, and each try is a collection.
   */
  private static final long REVERSED_NIBBLES = 0xf7b3d591e6a2c480L;

  private byte[] bytes;
  private ByteBuffer words;
  private int size;
  private int limit = OUTSIDE_BLOCK;

  /** The bits, fewer than 8, that follow the whole bytes. */
  private long pending;

  private int pendingCount;

  BitOutput(int capacity) {
    bytes = new byte[capacity];
    words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Call before each line or field. Returns false if it must first be drained, or grow. */
  public final boolean makeRoom() {
    return size <= limit || (limit == OUTSIDE_BLOCK && startBlock());
  }

  public final void grow() {
    byte[] larger = Arrays.copyOf(bytes, 2 * bytes.length);
    words = ByteBuffer.wrap(larger).order(ByteOrder.LITTLE_ENDIAN);
    bytes = larger;
    limit = limit == OUTSIDE_BLOCK ? limit : bytes.length - SPARE_BYTES;
  }

  /** Counts the whole bytes that are not drained yet. After the end of a block that is all. */
  public final int compressedBytes() {
    return size;
  }

  /** Counts what is not drained yet, with the header of a block that has yet to start. */
  public final int compressedBytesAtMost() {
    return size + (limit == OUTSIDE_BLOCK ? BLOCK_BORDER_BYTES : Long.BYTES);
  }

  /** Returns how many bytes there were. Without a file they are thrown away. */
  final int drainBytes(@Nullable RandomAccessFile file) throws IOException {
    int count = size;
    if (file != null) {
      file.write(bytes, 0, count);
    }
    size = 0;
    return count;
  }

  /** Takes up to 56 bits. */
  final void put(long bits, int count) {
    long all = pending | (bits << pendingCount);
    int total = pendingCount + count;
    words.putLong(size, all);
    size += total >>> 3;
    pending = all >>> (total & ~7);
    pendingCount = total & 7;
  }

  final void putLetters(byte[] letters) {
    while (size + 2 * letters.length + 2 * BLOCK_BORDER_BYTES > bytes.length) {
      grow();
    }
    for (byte letter : letters) {
      int code = TraceCode.LITERAL[letter & 0xff];
      put(code >>> 8, code & 0xff);
    }
  }

  /** An empty stored block follows, which pads the stream to a whole byte. */
  final void putEndOfBlock(boolean last) {
    put(
        TraceCode.SYMBOLS.bits[TraceCode.END_OF_BLOCK],
        TraceCode.SYMBOLS.lengths[TraceCode.END_OF_BLOCK]);
    put(last ? 1 : 0, 3);
    put(0, -pendingCount & 7);
    put(0xffff0000L, 32);
    limit = OUTSIDE_BLOCK;
  }

  /** RFC 1951, 3.2.7. Code lengths are sent plainly, four bits each. */
  @DontInline
  private boolean startBlock() {
    if (size > bytes.length - SPARE_BYTES) {
      return false;
    }
    limit = bytes.length - SPARE_BYTES;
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
    return true;
  }

  private void putLengths(HuffmanCode code) {
    for (int length : code.lengths) {
      put((REVERSED_NIBBLES >>> (4 * length)) & 0xf, 4);
    }
  }
}
