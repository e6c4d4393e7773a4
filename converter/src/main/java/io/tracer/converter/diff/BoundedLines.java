package io.tracer.converter.diff;

import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.text.Units;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;

/** Stops at a line that is too long, before whoever reads lines has filled the heap with it. */
final class BoundedLines extends FilterReader {
  private int length;

  BoundedLines(Reader in) {
    super(in);
  }

  /** Throws IllegalArgumentException with the end of a line for the user. */
  @Override
  public int read(char[] buffer, int offset, int most) throws IOException {
    int count = super.read(buffer, offset, most);
    for (int i = offset; i < offset + count; i++) {
      length = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : length + 1;
      if (length > LineReader.MAX_LINE_BYTES) {
        throw new IllegalArgumentException(
            "a line is longer than the limit of "
                + Units.count(LineReader.MAX_LINE_BYTES, "character"));
      }
    }
    return count;
  }
}
