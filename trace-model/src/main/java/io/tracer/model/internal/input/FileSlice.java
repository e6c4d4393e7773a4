package io.tracer.model.internal.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/** Part of a file, which ends with an EOFException if the file is shorter than promised. */
final class FileSlice extends InputStream {
  private final RandomAccessFile file;
  private final long start;
  private final long end;
  private final long fileLength;
  private long position;

  FileSlice(Path path, long start, long length) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "r");
    this.fileLength = file.length();
    this.start = start;
    this.end = length == EntryStream.UNKNOWN ? Long.MAX_VALUE : start + length;
    this.position = start;
    file.seek(start);
  }

  /** The slice as deflated data. */
  static final class Source extends InflaterInputStream {
    private final FileSlice slice;

    Source(FileSlice slice) {
      super(slice, new Inflater(true), 64 * 1024);
      this.slice = slice;
    }

    double progress() {
      long length = Math.min(slice.end, slice.fileLength) - slice.start;
      return length <= 0 ? 0 : Math.min(1, (double) (slice.position - slice.start) / length);
    }

    long compressedBytesRead() {
      return inf.getBytesRead();
    }

    @Override
    public void close() throws IOException {
      inf.end();
      super.close();
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (position >= end) {
      return -1;
    }
    int read = file.read(buffer, offset, (int) Math.min(length, end - position));
    if (read < 0) {
      throw new EOFException("the file ends early");
    }
    position += read;
    return read;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
