package io.tracer.model.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.zip.ZipLayout;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Finds the entries of a ZIP that has no directory, by walking from header to header. */
final class UnfinishedZip {
  private static final int MAX_ENTRIES = 1000;

  private final Path path;
  private final RandomAccessFile file;
  private final List<Member> members = new ArrayList<>();

  private UnfinishedZip(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /** Lists the entries, with the pending details beside the archive in place of its own. */
  static List<Member> members(Path path) throws IOException {
    Path pending = Paths.get(path.toRealPath() + Format.PENDING_DETAILS_SUFFIX);
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      UnfinishedZip zip = new UnfinishedZip(path, file);
      boolean hasPending = Files.isRegularFile(pending);
      long offset = 0;
      while (offset >= 0 && zip.members.size() < MAX_ENTRIES) {
        offset = zip.readEntry(offset, hasPending);
      }
      if (hasPending) {
        zip.members.add(
            Member.ofSlice(
                Format.DETAILS_ENTRY,
                Instant.EPOCH,
                pending,
                Format.GZIP_HEADER_BYTES,
                EntryStream.UNKNOWN,
                true,
                EntryStream.UNKNOWN));
      }
      return zip.members;
    }
  }

  /** Returns the offset of the next entry, or -1. */
  private long readEntry(long offset, boolean stopAtTrace) throws IOException {
    ByteBuffer header = read(offset, ZipLayout.LOCAL_HEADER_BYTES);
    if (header == null || header.getInt(0) != ZipLayout.LOCAL_HEADER) {
      return -1;
    }
    byte[] name = bytes(file.getFilePointer(), header.getShort(26) & 0xffff);
    byte[] extra = bytes(file.getFilePointer(), header.getShort(28) & 0xffff);
    int flags = header.getShort(6);
    int method = header.getShort(8);
    if (name == null || extra == null) {
      return -1;
    }
    if ((flags & ZipLayout.FLAG_ENCRYPTED) != 0) {
      throw new TraceException(path.toString(), "the archive is encrypted; unzip it first");
    }
    if (method != ZipEntry.DEFLATED && method != ZipEntry.STORED) {
      throw new TraceException(
          path.toString(), "compression method " + method + " is not supported; unzip it first");
    }
    long start = file.getFilePointer();
    boolean sizesFollow = (flags & ZipLayout.FLAG_SIZES_FOLLOW) != 0;
    long length = sizesFollow ? EntryStream.UNKNOWN : compressedSize(header, extra);
    boolean whole = length >= 0 && length <= file.length() - start;
    Member member =
        Member.ofSlice(
            new String(name, ISO_8859_1),
            ZipTimes.modified(header.getInt(10), extra),
            path,
            start,
            whole ? length : EntryStream.UNKNOWN,
            method == ZipEntry.DEFLATED,
            whole ? header.getInt(14) & 0xffffffffL : EntryStream.UNKNOWN);
    members.add(member);
    if (stopAtTrace && member.name.equals(Format.TRACE_ENTRY)) {
      return -1;
    }
    if (whole) {
      return start + length;
    }
    return sizesFollow && method == ZipEntry.DEFLATED ? afterDescriptor(start) : -1;
  }

  private static long compressedSize(ByteBuffer header, byte[] extra) {
    long size = header.getInt(18) & 0xffffffffL;
    ByteBuffer zip64 = ZipLayout.extraField(extra, ZipLayout.ZIP64_FIELD);
    boolean inZip64 = size == ZipLayout.SEE_ZIP64 && zip64 != null && zip64.remaining() >= 16;
    return inZip64 ? requireNonNull(zip64).getLong(8) : size;
  }

  /** Only inflating tells where streamed data ends. A descriptor of 12 to 24 bytes follows it. */
  private long afterDescriptor(long start) throws IOException {
    long end;
    try (FileSlice.Source data =
        new FileSlice.Source(new FileSlice(path, start, EntryStream.UNKNOWN))) {
      byte[] discarded = new byte[64 * 1024];
      while (data.read(discarded) >= 0) {}
      end = start + data.compressedBytesRead();
    } catch (EOFException | ZipException broken) {
      return -1;
    }
    for (int length = 12; length <= 24; length += 4) {
      ByteBuffer next = read(end + length, 4);
      if (next != null && next.getInt(0) == ZipLayout.LOCAL_HEADER) {
        return end + length;
      }
    }
    return -1;
  }

  private @Nullable ByteBuffer read(long offset, int length) throws IOException {
    byte[] bytes = bytes(offset, length);
    return bytes == null ? null : ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private byte @Nullable [] bytes(long offset, int length) throws IOException {
    if (offset + length > file.length()) {
      return null;
    }
    byte[] bytes = new byte[length];
    file.seek(offset);
    file.readFully(bytes);
    return bytes;
  }
}
