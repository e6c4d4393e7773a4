package io.tracer.converter.parquet;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** A Parquet file that is written row by row. It holds one row group in memory, of limited size. */
final class ParquetTable {
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);

  /** The specification asks writers for 1, whichever encodings they use. */
  private static final int FOOTER_VERSION = 1;

  private static final int MAX_PAGE_ROWS = 1 << 15;
  private static final int MAX_PAGE_CELLS = 1 << 21;
  private static final int MAX_GROUP_ROWS = 1 << 20;
  private static final int MAX_GROUP_HEAP_BYTES = 20 << 20;

  private final OutputStream out;
  private final List<String> names;
  private final List<ColumnType> types;
  private final ColumnChunkWriter[] chunks;
  private final int pageRows;
  private final List<RowGroup> groups = new ArrayList<>();
  private long offset = MAGIC.length;
  private int rowsInPage;
  private int rowsInGroup;
  private long heldBytes;

  ParquetTable(OutputStream stream, List<String> columns, Function<String, ColumnType> typeOf)
      throws IOException {
    this.out = new BufferedOutputStream(stream, 64 << 10);
    this.names = columns;
    this.types = columns.stream().map(typeOf).toList();
    this.chunks = new ColumnChunkWriter[columns.size()];
    this.pageRows = Math.min(MAX_PAGE_ROWS, MAX_PAGE_CELLS / columns.size());
    out.write(MAGIC);
    beginGroup();
  }

  ColumnType typeOf(int column) {
    return types.get(column);
  }

  /**
   * Sets a cell of the current row, once, to a String, Long, Double or Boolean as its type asks.
   */
  void set(int column, Object value) throws IOException {
    heldBytes += chunks[column].set(rowsInPage, value);
  }

  void endRow() throws IOException {
    rowsInGroup++;
    if (++rowsInPage == pageRows) {
      endPage();
    }
    if (rowsInGroup == MAX_GROUP_ROWS || heldBytes > MAX_GROUP_HEAP_BYTES) {
      endGroup();
      beginGroup();
    }
  }

  /** Writes the rest and the footer, and leaves the stream open. */
  void finish() throws IOException {
    if (rowsInGroup > 0) {
      endGroup();
    }
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("log").setNum_children(names.size()));
    for (int i = 0; i < names.size(); i++) {
      schema.add(types.get(i).describe(names.get(i)));
    }
    String version = ParquetTable.class.getPackage().getImplementationVersion();
    FileMetaData described =
        new FileMetaData(
                FOOTER_VERSION,
                schema,
                groups.stream().mapToLong(RowGroup::getNum_rows).sum(),
                groups)
            .setColumn_orders(
                Collections.nCopies(names.size(), ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())))
            .setCreated_by("trace2xes version " + Objects.requireNonNullElse(version, "unknown"));
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(described, footer);
    footer.writeTo(out);
    BytesUtils.writeIntLittleEndian(out, footer.size());
    out.write(MAGIC);
    out.flush();
  }

  private void beginGroup() {
    for (int i = 0; i < chunks.length; i++) {
      chunks[i] = new ColumnChunkWriter(names.get(i), types.get(i));
    }
    rowsInGroup = 0;
    heldBytes = 0;
  }

  private void endPage() throws IOException {
    for (ColumnChunkWriter chunk : chunks) {
      heldBytes += chunk.endPage(rowsInPage);
    }
    rowsInPage = 0;
  }

  private void endGroup() throws IOException {
    if (rowsInPage > 0) {
      endPage();
    }
    long start = offset;
    long uncompressedBytes = 0;
    List<ColumnChunk> written = new ArrayList<>();
    for (ColumnChunkWriter chunk : chunks) {
      ColumnMetaData described = chunk.writeTo(out, offset);
      written.add(new ColumnChunk(0).setMeta_data(described));
      offset += described.getTotal_compressed_size();
      uncompressedBytes += described.getTotal_uncompressed_size();
    }
    groups.add(
        new RowGroup(written, uncompressedBytes, rowsInGroup)
            .setFile_offset(start)
            .setTotal_compressed_size(offset - start));
  }
}
