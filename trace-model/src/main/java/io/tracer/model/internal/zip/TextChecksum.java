package io.tracer.model.internal.zip;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Rebuilds the text from its tokens, as an inflater will, to take the checksum that ZIP needs. */
final class TextChecksum {
  private final byte[] text;
  private final ByteBuffer words;
  private final CRC32 crc = new CRC32();
  private int end;

  TextChecksum(int maxTokens) {
    int batchBytes = maxTokens * (Tokens.MAX_MATCH + Tokens.MAX_LITERAL_BYTES);
    text = new byte[2 * PhraseDeflater.WINDOW + batchBytes + 2 * Long.BYTES];
    words = ByteBuffer.wrap(text).order(ByteOrder.LITTLE_ENDIAN);
  }

  long value() {
    return crc.getValue();
  }

  void add(long[] tokens, int count) {
    if (end > 2 * PhraseDeflater.WINDOW) {
      System.arraycopy(text, end - PhraseDeflater.WINDOW, text, 0, PhraseDeflater.WINDOW);
      end = PhraseDeflater.WINDOW;
    }
    int start = end;
    end = rebuild(tokens, count, start);
    crc.update(text, start, end - start);
  }

  private int rebuild(long[] tokens, int count, int start) {
    byte[] bytes = text;
    ByteBuffer buffer = words;
    int at = start;
    for (int i = 0; i < count; i++) {
      long token = tokens[i];
      if (token < Tokens.THREE_DIGITS) { // A single byte, as names and values are spelled out.
        bytes[at++] = (byte) token;
        continue;
      }
      int length = Tokens.length(token);
      int from = at - Tokens.distance(token);
      if (length <= 2 * Long.BYTES) { // What is copied beyond the length is overwritten next.
        long second = buffer.getLong(from + Long.BYTES);
        buffer.putLong(at, buffer.getLong(from));
        buffer.putLong(at + Long.BYTES, second);
      } else {
        System.arraycopy(bytes, from, bytes, at, length);
      }
      long literal = Tokens.LITERAL_TEXT[Tokens.literal(token)];
      buffer.putInt(at + length, (int) literal);
      at += length + (int) (literal >>> 32);
    }
    return at;
  }
}
