package io.tracer.converter.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BiConsumer;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.delta.DeltaBinaryPackingValuesWriterForLong;
import org.apache.parquet.column.values.deltastrings.DeltaByteArrayWriter;
import org.apache.parquet.column.values.plain.BooleanPlainValuesWriter;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.io.api.Binary;

/** Encodes values that a dictionary would not shorten. */
record DirectEncoder(
    Encoding encoding, ValuesWriter writer, BiConsumer<ValuesWriter, Object> writing)
    implements ValueEncoder {
  private static final ByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();

  static DirectEncoder ofNumbers() {
    return new DirectEncoder(
        Encoding.DELTA_BINARY_PACKED,
        new DeltaBinaryPackingValuesWriterForLong(FIRST_BUFFER_BYTES, MAX_BUFFER_STEP_BYTES, HEAP),
        (writer, value) -> writer.writeLong((Long) value));
  }

  static DirectEncoder ofInstances() {
    return new DirectEncoder(
        Encoding.DELTA_BYTE_ARRAY,
        new DeltaByteArrayWriter(FIRST_BUFFER_BYTES, MAX_BUFFER_STEP_BYTES, HEAP),
        (writer, value) ->
            writer.writeBytes(Binary.fromConstantByteArray(((String) value).getBytes(US_ASCII))));
  }

  static DirectEncoder ofFlags() {
    return new DirectEncoder(
        Encoding.PLAIN,
        new BooleanPlainValuesWriter(),
        (writer, value) -> writer.writeBoolean((Boolean) value));
  }

  @Override
  public int add(Object value) {
    writing.accept(writer, value);
    return 0;
  }

  @Override
  public void endPage(OutputStream page) throws IOException {
    writer.getBytes().writeAllTo(page);
    writer.reset();
  }
}
