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
    byte[] head = new byte[4];
    int length = 0;
    for (int b; length < head.length && (b = entry.read()) >= 0; ) {
      head[length++] = (byte) b;
    }
    int marks = length < head.length ? 0x01010101 : ByteBuffer.wrap(head).getInt();
    String charset = "UTF-8";
    int skip = 0;
    if (marks == 0x0000feff || marks == 0xfffe0000) {
      charset = marks < 0 ? "UTF-32LE" : "UTF-32BE";
      skip = 4;
    } else if (marks >>> 16 == 0xfffe || marks >>> 16 == 0xfeff) {
      charset = marks >>> 16 == 0xfffe ? "UTF-16LE" : "UTF-16BE";
      skip = 2;
    } else if (marks >>> 8 == 0xefbbbf) {
      skip = 3;
    } else if (marks != 0 && ((marks & 0x80ff80ff) == 0 || (marks & 0xff80ff80) == 0)) {
      charset = head[0] == 0 ? "UTF-16BE" : "UTF-16LE"; // No mark, but every line starts in ASCII.
    }
    PushbackInputStream bytes = new PushbackInputStream(entry, head.length);
    bytes.unread(head, skip, length - skip);
    return charset.equals("UTF-8") ? bytes : new Utf8Text(entry, bytes, Charset.forName(charset));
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
