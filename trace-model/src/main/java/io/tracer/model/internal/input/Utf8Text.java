package io.tracer.model.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Gives an entry as UTF-8 without a byte-order mark, in whichever Unicode form it was saved. */
final class Utf8Text extends InputStream {
  private final EntryStream entry;
  private final Charset charset;
  private final Reader decoded;
  private final char[] chars = new char[8192];
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  private Utf8Text(EntryStream entry, InputStream bytes, Charset charset) {
    this.entry = entry;
    this.charset = charset;
    this.decoded = new InputStreamReader(bytes, charset.newDecoder());
  }

  static InputStream of(EntryStream entry) throws IOException {
    PushbackInputStream bytes = new PushbackInputStream(entry, UnicodeForms.LOOKAHEAD);
    Charset charset = UnicodeForms.detect(bytes);
    return charset.equals(UTF_8) ? bytes : new Utf8Text(entry, bytes, charset);
  }

  @Override
  public int read() throws IOException {
    return fill() ? encoded.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, encoded.remaining());
    encoded.get(buffer, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    try {
      if (!encoded.hasRemaining()) {
        int count = decoded.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return false;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          chars[count++] = (char) decoded.read();
        }
        encoded = UTF_8.encode(CharBuffer.wrap(chars, 0, count));
      }
      return true;
    } catch (CharacterCodingException malformed) {
      if (entry.isCut()) {
        return false;
      }
      throw new TraceException(
          entry.place(), "the text starts as " + charset + " but is not; save it as UTF-8");
    }
  }
}
