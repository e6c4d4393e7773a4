package io.tracer.converter.parquet;

import io.tracer.converter.text.Escaping;
import io.tracer.converter.text.TextOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.format.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each String, Long or Double by its number in a dictionary. It looks values up as the
 * objects that they are, so a name that a million rows share is hashed and encoded once.
 */
final class DictionaryEncoder implements ValueEncoder {
  private static final int HEAP_BYTES_PER_ENTRY = 100;

  private final Map<Object, Integer> numbers = new HashMap<>();
  private final ByteArrayOutputStream entries = new ByteArrayOutputStream();
  private int[] page = new int[16];
  private int pageSize;
  private @Nullable Object recent;
  private int recentNumber;

  @Override
  public Encoding encoding() {
    return Encoding.RLE_DICTIONARY;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Only a short cut past the map.
  public int add(Object value) throws IOException {
    int held = 0;
    if (value != recent) {
      Integer known = numbers.get(value);
      recent = value;
      recentNumber = known != null ? known : numbers.size();
      held = known != null ? 0 : addEntry(value);
    }
    if (pageSize == page.length) {
      page = Arrays.copyOf(page, 2 * pageSize);
    }
    page[pageSize++] = recentNumber;
    return held;
  }

  @Override
  public void endPage(OutputStream out) throws IOException {
    // Whole bytes take more room at first, but let gzip see the sequences that repeat.
    int bits = BytesUtils.getWidthFromMaxInt(Math.max(1, numbers.size() - 1));
    int width = bits == 1 ? 1 : (bits + 7) / 8 * 8;
    out.write(width);
    try (RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(
            width,
            FIRST_BUFFER_BYTES,
            MAX_BUFFER_STEP_BYTES,
            HeapByteBufferAllocator.getInstance())) {
      for (int i = 0; i < pageSize; i++) {
        encoder.writeInt(page[i]);
      }
      encoder.toBytes().writeAllTo(out);
    }
    pageSize = 0;
  }

  @Override
  public Dictionary dictionary() {
    return new Dictionary(numbers.size(), entries.toByteArray());
  }

  private int addEntry(Object value) throws IOException {
    numbers.put(value, numbers.size());
    if (value instanceof String text) {
      byte[] bytes = TextOutput.render(out -> out.escaped(text, Escaping.UNQUOTED));
      BytesUtils.writeIntLittleEndian(entries, bytes.length);
      entries.writeBytes(bytes);
      // The string itself, and its bytes in a buffer that grows by doubling.
      return HEAP_BYTES_PER_ENTRY + 4 * bytes.length;
    }
    entries.writeBytes(
        BytesUtils.longToBytes(
            value instanceof Double fraction ? Double.doubleToLongBits(fraction) : (Long) value));
    return HEAP_BYTES_PER_ENTRY;
  }
}
