package io.tracer.converter.spool;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing array of variable-length numbers and strings, which {@link Decoder} reads back. */
public final class Encoder {
  private byte[] bytes = {};
  private int size;

  /** Small numbers are short; negative ones work, at ten bytes. */
  public void number(long number) {
    makeRoom(10);
    long rest = number;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Character by character, since UTF-8 would lose half a surrogate pair. */
  public void text(String text) {
    number(text.length());
    for (int i = 0; i < text.length(); i++) {
      number(text.charAt(i));
    }
  }

  void append(Encoder other) {
    makeRoom(other.size);
    System.arraycopy(other.bytes, 0, bytes, size, other.size);
    size += other.size;
  }

  public int size() {
    return size;
  }

  void drainTo(ScratchFile file) throws IOException {
    file.append(ByteBuffer.wrap(bytes, 0, size));
    size = 0;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more + 32, 2 * size));
    }
  }
}
