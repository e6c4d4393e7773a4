package io.tracer.converter.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Buffered UTF-8 output that takes ready bytes, and turns numbers into digits without strings. */
public final class TextOutput {
  private static final int LONGEST_NUMBER = 20;

  private final OutputStream out;
  private final byte[] buffer;
  private int size;

  /** Something that writes text. */
  @FunctionalInterface
  public interface Writing {
    void to(TextOutput out) throws IOException;
  }

  public TextOutput(OutputStream out) {
    this(out, 256 << 10);
  }

  private TextOutput(OutputStream out, int bufferSize) {
    this.out = out;
    this.buffer = new byte[bufferSize];
  }

  /** Returns the bytes of text that is worth writing only once. */
  public static byte[] render(Writing writing) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput out = new TextOutput(bytes, 512);
    writing.to(out);
    out.flush();
    return bytes.toByteArray();
  }

  public TextOutput raw(byte[] bytes) throws IOException {
    if (bytes.length > buffer.length - size) {
      drain();
      if (bytes.length > buffer.length) {
        out.write(bytes);
        return this;
      }
    }
    System.arraycopy(bytes, 0, buffer, size, bytes.length);
    size += bytes.length;
    return this;
  }

  public TextOutput raw(String text) throws IOException {
    return raw(text.getBytes(UTF_8));
  }

  public TextOutput raw(char ascii) throws IOException {
    if (size == buffer.length) {
      drain();
    }
    buffer[size++] = (byte) ascii;
    return this;
  }

  public TextOutput escaped(String text, Escaping escaping) throws IOException {
    int i = 0;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c >= 128) {
        int codePoint = text.codePointAt(i);
        raw(escaping.ofOther(codePoint));
        i += Character.charCount(codePoint);
        continue;
      }
      byte[] replacement = escaping.ofAscii(c);
      if (replacement == null) {
        raw(c);
      } else {
        raw(replacement);
      }
      i++;
    }
    return this;
  }

  public TextOutput number(long number) throws IOException {
    if (number < 0) {
      return raw(Long.toString(number));
    }
    if (buffer.length - size < LONGEST_NUMBER) {
      drain();
    }
    int digits = 1;
    for (long limit = 10; digits < 19 && number >= limit; limit *= 10) {
      digits++;
    }
    size += digits;
    long rest = number;
    for (int at = size - 1; at >= size - digits; at--) {
      buffer[at] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return this;
  }

  public void flush() throws IOException {
    drain();
    out.flush();
  }

  private void drain() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
  }
}
