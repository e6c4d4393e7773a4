package io.tracer.converter.gzip;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds what repeats in text like XES, where nearly every line is either the same as an earlier
 * one, or differs from the last line with the same key in a part of its value. Hashes only suggest
 * where to look: every match is compared byte for byte.
 */
final class LineMatcher {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HASH_FACTOR = 0x9e3779b97f4a7c15L;
  private static final int HASH_BITS = 12;
  private static final int CAPACITY = 256 << 10;

  /** So many of a line's first bytes tell nearly all of the keys apart. */
  private static final int KEY_BYTES = 32;

  /** A shorter match inside a value takes more bits than its bytes do. */
  private static final int WORTHWHILE_MATCH = 6;

  private final DeflateBlocks blocks;

  /** The window that is encoded already, the new text, and room to read a word past its end. */
  private final byte[] text = new byte[CAPACITY + Long.BYTES];

  // Each holds, by a hash, the latest place in the text.
  private final int[] lineStarts = new int[1 << HASH_BITS];
  private final int[] keyStarts = new int[1 << HASH_BITS];
  private final int[] keyEnds = new int[1 << HASH_BITS];
  private final int[] fragments = new int[1 << HASH_BITS];

  private int size;
  private int encoded;

  // The latest match, which ends at "encoded". It is held back, since the next may take it in.
  private int heldLength;
  private int heldDistance;

  LineMatcher(DeflateBlocks blocks) {
    this.blocks = blocks;
  }

  void add(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, CAPACITY - size);
      System.arraycopy(bytes, offset + done, text, size, part);
      size += part;
      done += part;
      if (size == CAPACITY) {
        encodeBuffered();
        keepOnlyWindow();
      }
    }
  }

  void encodeBuffered() throws IOException {
    text[size] = '\n';
    for (int first = encoded; encoded < size; ) {
      // Most lines lie wholly inside a match, and are never looked at.
      int start = encoded;
      while (start > first && text[start - 1] != '\n') {
        start--;
      }
      takeLine(start);
    }
    releaseMatch();
  }

  /** Hashes the line eight bytes at a time, encodes what is left of it, and remembers it. */
  private void takeLine(int start) throws IOException {
    long hash = 0;
    long keyHash = 0;
    int end = start;
    while (true) {
      long word = (long) WORDS.get(text, end);
      long others = word ^ (EACH_BYTE * '\n');
      // The lowest bit that is set here marks the first line break.
      long breaks = (others - EACH_BYTE) & ~others & (EACH_BYTE << 7);
      if (breaks != 0) {
        int bits = Long.numberOfTrailingZeros(breaks) + 1;
        hash = (hash + (word << (Long.SIZE - bits) >>> (Long.SIZE - bits))) * HASH_FACTOR;
        end = Math.min(size, end + bits / 8);
        break;
      }
      hash = Long.rotateLeft((hash + word) * HASH_FACTOR, 29);
      end += Long.BYTES;
      keyHash = end - start <= KEY_BYTES ? hash : keyHash;
    }
    int line = slot(hash);
    int key = slot(keyHash * HASH_FACTOR);
    encodeLine(end, start - lineStarts[line], start - keyStarts[key], end - keyEnds[key]);
    lineStarts[line] = start;
    keyStarts[key] = start;
    keyEnds[key] = end;
  }

  /** Takes the distances to the same line, and to both ends of the last line with this key. */
  private void encodeLine(int end, int toSameLine, int toKeyStart, int toKeyEnd)
      throws IOException {
    if (tryMatch(toSameLine, Math.max(DeflateBlocks.MIN_MATCH, end - encoded))) {
      return;
    }
    tryMatch(toKeyStart, WORTHWHILE_MATCH);
    int tail = end;
    while (tail > encoded
        && reaches(tail - 1, toKeyEnd)
        && text[tail - 1] == text[tail - 1 - toKeyEnd]) {
      tail--;
    }
    encodeValue(tail);
    if (encoded < end && !tryMatch(toKeyEnd, DeflateBlocks.MIN_MATCH)) {
      encodeValue(end);
    }
  }

  /** Searches byte by byte, but only among values that were new too: a class is in several. */
  private void encodeValue(int end) throws IOException {
    while (encoded < end) {
      if (end - encoded >= WORTHWHILE_MATCH) {
        int slot =
            slot(
                ((long) WORDS.get(text, encoded) << (Long.SIZE - 8 * WORTHWHILE_MATCH))
                    * HASH_FACTOR);
        int distance = encoded - fragments[slot];
        fragments[slot] = encoded;
        if (tryMatch(distance, WORTHWHILE_MATCH)) {
          continue;
        }
      }
      releaseMatch();
      blocks.literal(text[encoded++]);
    }
  }

  private boolean tryMatch(int distance, int minLength) throws IOException {
    if (!reaches(encoded, distance) || text[encoded] != text[encoded - distance]) {
      return false;
    }
    int length = commonLength(encoded, size, distance);
    if (length < minLength) {
      return false;
    }
    int heldStart = encoded - heldLength;
    if (!reaches(heldStart, distance) || commonLength(heldStart, encoded, distance) < heldLength) {
      releaseMatch();
    }
    heldLength += length;
    heldDistance = distance;
    encoded += length;
    return true;
  }

  private int commonLength(int from, int to, int distance) {
    int mismatch = Arrays.mismatch(text, from, to, text, from - distance, to - distance);
    return mismatch < 0 ? to - from : mismatch;
  }

  private void releaseMatch() throws IOException {
    if (heldLength > 0) {
      blocks.match(heldLength, heldDistance);
      heldLength = 0;
    }
  }

  private void keepOnlyWindow() {
    int shift = size - DeflateBlocks.WINDOW;
    System.arraycopy(text, shift, text, 0, DeflateBlocks.WINDOW);
    size = DeflateBlocks.WINDOW;
    encoded = size;
    for (int[] places : new int[][] {lineStarts, keyStarts, keyEnds, fragments}) {
      for (int i = 0; i < places.length; i++) {
        places[i] = Math.max(0, places[i] - shift);
      }
    }
  }

  private static boolean reaches(int from, int distance) {
    return distance > 0 && distance <= Math.min(from, DeflateBlocks.WINDOW);
  }

  private static int slot(long hash) {
    return (int) (hash >>> (Long.SIZE - HASH_BITS));
  }
}
