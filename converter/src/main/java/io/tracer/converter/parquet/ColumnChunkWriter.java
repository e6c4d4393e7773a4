package io.tracer.converter.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** One column of one row group. Its pages wait here, compressed, until the row group ends. */
final class ColumnChunkWriter {
  private static final int GZIP_LEVEL = 3;

  private final String name;
  private final ColumnType type;
  private final ValueEncoder values;

  /** For each row of the page, 1 if it has a value and 0 if it is null. */
  private final RunLengthBitPackingHybridEncoder presence =
      new RunLengthBitPackingHybridEncoder(
          1,
          ValueEncoder.FIRST_BUFFER_BYTES,
          ValueEncoder.MAX_BUFFER_STEP_BYTES,
          HeapByteBufferAllocator.getInstance());

  private final List<byte[]> pages = new ArrayList<>();
  private int rowsInPage;
  private long rows;
  private long nonNullRows;
  private long uncompressedBytes;
  private long min = Long.MAX_VALUE;
  private long max = Long.MIN_VALUE;

  ColumnChunkWriter(String name, ColumnType type) {
    this.name = name;
    this.type = type;
    this.values = type.newEncoder();
  }

  /** Rows that are passed over are null. Returns how many more bytes of heap are now held. */
  int set(int rowInPage, Object value) throws IOException {
    addNullsBefore(rowInPage);
    presence.writeInt(1);
    rowsInPage++;
    nonNullRows++;
    if (value instanceof Long number) {
      min = Math.min(min, number);
      max = Math.max(max, number);
    }
    return values.add(value);
  }

  /** Returns the page's size. */
  int endPage(int rowCount) throws IOException {
    addNullsBefore(rowCount);
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    BytesInput levels = presence.toBytes();
    BytesUtils.writeIntLittleEndian(body, (int) levels.size());
    levels.writeAllTo(body);
    values.endPage(body);
    presence.reset();
    rows += rowCount;
    rowsInPage = 0;
    PageHeader header =
        new PageHeader()
            .setType(PageType.DATA_PAGE)
            .setData_page_header(
                new DataPageHeader(rowCount, values.encoding(), Encoding.RLE, Encoding.RLE));
    byte[] page = compress(header, body.toByteArray());
    pages.add(page);
    return page.length;
  }

  /** Writes the ended pages, which begin at this offset in the file, and describes them. */
  ColumnMetaData writeTo(OutputStream out, long offset) throws IOException {
    ColumnMetaData described = new ColumnMetaData().setData_page_offset(offset);
    List<Encoding> encodings = new ArrayList<>(List.of(Encoding.RLE, values.encoding()));
    ValueEncoder.Dictionary dictionary = values.dictionary();
    if (dictionary != null) {
      PageHeader header =
          new PageHeader()
              .setType(PageType.DICTIONARY_PAGE)
              .setDictionary_page_header(
                  new DictionaryPageHeader(dictionary.entries(), Encoding.PLAIN));
      pages.add(0, compress(header, dictionary.bytes()));
      described.setDictionary_page_offset(offset).setData_page_offset(offset + pages.get(0).length);
      encodings.add(Encoding.PLAIN);
    }
    long size = 0;
    for (byte[] page : pages) {
      out.write(page);
      size += page.length;
    }
    return described
        .setType(type.physical)
        .setPath_in_schema(List.of(name))
        .setEncodings(encodings)
        .setCodec(CompressionCodec.GZIP)
        .setNum_values(rows)
        .setTotal_uncompressed_size(uncompressedBytes)
        .setTotal_compressed_size(size)
        .setStatistics(statistics());
  }

  /** With these, a query for a stretch of time skips the other row groups. */
  private Statistics statistics() {
    Statistics statistics = new Statistics().setNull_count(rows - nonNullRows);
    if (type.physical == Type.INT64 && nonNullRows > 0) {
      statistics
          .setMin_value(BytesUtils.longToBytes(min))
          .setMax_value(BytesUtils.longToBytes(max));
    }
    return statistics;
  }

  private void addNullsBefore(int row) throws IOException {
    for (; rowsInPage < row; rowsInPage++) {
      presence.writeInt(0);
    }
  }

  private byte[] compress(PageHeader header, byte[] body) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream gzip = new QuickGzip(compressed)) {
      gzip.write(body);
    }
    ByteArrayOutputStream page = new ByteArrayOutputStream(compressed.size() + 32);
    Util.writePageHeader(
        header.setUncompressed_page_size(body.length).setCompressed_page_size(compressed.size()),
        page);
    uncompressedBytes += page.size() + body.length;
    compressed.writeTo(page);
    return page.toByteArray();
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 8192);
      def.setLevel(GZIP_LEVEL);
    }
  }
}
