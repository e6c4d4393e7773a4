package io.tracer.converter.spool;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Reads what an {@link Encoder} wrote, from a range of a file. */
public final class Decoder {
  private final ScratchFile file;
  private final long end;
  private final byte[] buffer;
  private long bufferOffset;
  private int filled;
  private int next;

  Decoder(ScratchFile file, long start, long end, int bufferSize) {
    this.file = file;
    this.end = end;
    this.buffer = new byte[(int) Math.min(bufferSize, end - start)];
    this.bufferOffset = start;
  }

  public long number() throws IOException {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      if (next == filled) {
        refill();
      }
      byte b = buffer[next++];
      number |= (b & 0x7fL) << shift;
      if (b >= 0) {
        return number;
      }
    }
  }

  public String text() throws IOException {
    char[] chars = new char[(int) number()];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) number();
    }
    return new String(chars);
  }

  long position() {
    return bufferOffset + next;
  }

  boolean isAtEnd() {
    return position() >= end;
  }

  void skipTo(long position) {
    if (position <= bufferOffset + filled) {
      next = (int) (position - bufferOffset);
    } else {
      bufferOffset = position;
      filled = 0;
      next = 0;
    }
  }

  private void refill() throws IOException {
    bufferOffset += filled;
    next = 0;
    filled = (int) Math.min(buffer.length, end - bufferOffset);
    file.read(bufferOffset, ByteBuffer.wrap(buffer, 0, filled));
  }
}
