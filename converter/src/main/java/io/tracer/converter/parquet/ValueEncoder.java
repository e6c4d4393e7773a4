package io.tracer.converter.parquet;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;

/** Encodes the values of one column in one row group, page by page. It never sees a null. */
interface ValueEncoder {
  /** How much an encoder's buffer takes at first, and at most in one step. */
  int FIRST_BUFFER_BYTES = 256;

  int MAX_BUFFER_STEP_BYTES = 64 << 10;

  /** The distinct values of a row group, in Parquet's plain encoding. */
  record Dictionary(int entries, byte[] bytes) {}

  Encoding encoding();

  /** Returns roughly how many more bytes of heap are now held until the row group ends. */
  int add(Object value) throws IOException;

  /** Writes the values since the last page. */
  void endPage(OutputStream page) throws IOException;

  default @Nullable Dictionary dictionary() {
    return null;
  }
}
