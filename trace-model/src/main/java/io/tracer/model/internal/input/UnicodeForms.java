package io.tracer.model.internal.input;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Tells in which form of Unicode a text that begins in ASCII was saved. */
public final class UnicodeForms {
  /** How many bytes {@link #detect} must be able to push back. */
  public static final int LOOKAHEAD = 4;

  private UnicodeForms() {}

  /** Leaves the stream after the byte-order mark, if there is one. */
  public static Charset detect(PushbackInputStream bytes) throws IOException {
    byte[] head = new byte[LOOKAHEAD];
    int length = 0;
    for (int b; length < head.length && (b = bytes.read()) >= 0; ) {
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

    bytes.unread(head, skip, length - skip);
    return Charset.forName(charset);
  }
}
