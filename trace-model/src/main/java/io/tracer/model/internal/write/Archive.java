package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.zip.EntryTotals;
import io.tracer.model.internal.zip.Phrase;
import io.tracer.model.internal.zip.PhraseDeflater;
import io.tracer.model.internal.zip.ZipWriter;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The files of a trace that is being written. At every moment they hold a readable prefix of the
 * trace with its details, whether the process is killed or the disk fills up.
 */
final class Archive implements Closeable {
  private static final int ENTRIES_BEFORE_DETAILS = 2;

  private final RandomAccessFile file;
  private final RandomAccessFile pending;
  private final ZipWriter zip;
  private final long headerBytes;
  private final EntryTotals trace = new EntryTotals();
  private final EntryTotals details = new EntryTotals();
  private long traceEnd;
  private long detailsEnd = Format.GZIP_HEADER_BYTES;
  boolean discards;
  volatile long copiedBytes;
  private final byte[] buffer = new byte[64 * 1024];

  /** Takes over {@code file}, which is {@code path} opened and empty. */
  Archive(File path, RandomAccessFile file, Map<String, String> info, long epochSecond)
      throws IOException {
    this.file = file;
    this.zip = new ZipWriter(file, epochSecond);
    writeInfo(info);
    zip.beginEntry(Format.TRACE_ENTRY);
    this.headerBytes = file.getFilePointer();
    this.traceEnd = headerBytes;
    this.pending = new RandomAccessFile(path + Format.PENDING_DETAILS_SUFFIX, "rw");
    if (pending.length() < Format.GZIP_HEADER_BYTES) { // The agent has put its own header there.
      pending.write(Format.gzipHeader());
    }
    pending.setLength(Format.GZIP_HEADER_BYTES);
    pending.seek(Format.GZIP_HEADER_BYTES);
  }

  /** Returns the size of the header, and of all that was appended. */
  long bytes() {
    return headerBytes + trace.compressedBytes() + details.compressedBytes();
  }

  /** Details go first, so that no line on disk lacks them. */
  void append(Stretch stretch) throws IOException {
    if (discards) {
      drain(stretch.details, null, details);
      drain(stretch.trace, null, trace);
      return;
    }
    requireWhole();
    drain(stretch.details, pending, details);
    detailsEnd = pending.getFilePointer();
    drain(stretch.trace, file, trace);
    traceEnd = file.getFilePointer();
  }

  private static void drain(LineBuffer lines, @Nullable RandomAccessFile to, EntryTotals totals)
      throws IOException {
    boolean isAll;
    do {
      isAll = lines.formatWhatFits();
      lines.formatter.out.drainTo(to, totals);
    } while (!isAll);
  }

  /**
   * A file that was emptied just before our last write has its length again, but begins with zeros.
   */
  void requireWhole() throws IOException {
    if (isShortened(file, traceEnd) || isShortened(pending, detailsEnd)) {
      throw new FileTruncatedException();
    }
  }

  private static boolean isShortened(RandomAccessFile written, long end) throws IOException {
    long position = written.getFilePointer();
    written.seek(0);
    int first = written.read();
    written.seek(position);
    return first <= 0 || written.length() < end;
  }

  /**
   * Call once both entries have ended. Returns the size of the archive. If memory runs out, it can
   * be called again.
   */
  long complete() throws IOException {
    requireWhole();
    zip.rewind(ENTRIES_BEFORE_DETAILS, traceEnd);
    zip.endEntry(trace.checksum(), trace.textBytes());
    zip.beginEntry(Format.DETAILS_ENTRY);
    pending.seek(Format.GZIP_HEADER_BYTES);
    for (int count = pending.read(buffer); count > 0; count = pending.read(buffer)) {
      file.write(buffer, 0, count);
      copiedBytes = pending.getFilePointer();
    }
    zip.endEntry(details.checksum(), details.textBytes());
    zip.finish();
    return file.getFilePointer();
  }

  void closeDetails() throws IOException {
    pending.close();
  }

  @Override
  public void close() throws IOException {
    try {
      pending.close();
    } finally {
      file.close();
    }
  }

  private void writeInfo(Map<String, String> info) throws IOException {
    PhraseDeflater out = new PhraseDeflater();
    for (Map.Entry<String, String> entry : info.entrySet()) {
      while (!out.makeRoom()) {
        out.grow();
      }
      out.spellRest(
          new Phrase(null, entry.getKey() + "=" + Escapes.escape(entry.getValue()) + "\n"));
    }
    out.endBlock(true);
    EntryTotals totals = new EntryTotals();
    zip.beginEntry(Format.INFO_ENTRY);
    out.drainTo(file, totals);
    zip.endEntry(totals.checksum(), totals.textBytes());
  }
}
