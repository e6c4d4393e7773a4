package io.tracer.model.internal.input;

import io.tracer.model.internal.text.Messages;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.ZipException;

/** The bytes of one entry, checked against what the archive says of them. */
public final class EntryStream extends InputStream {
  static final long UNKNOWN = -1;

  private final String place;
  private final InputStream bytes;
  private final long size;
  private final long checksum;
  private final CRC32 crc = new CRC32();
  private long count;
  private boolean cut;

  EntryStream(String place, InputStream bytes, long size, long checksum) {
    this.place = place;
    this.bytes = bytes;
    this.size = size;
    this.checksum = checksum;
  }

  /** Names this entry in messages. */
  public String place() {
    return place;
  }

  /** Tells, once the end is reached, whether the data broke off. */
  public boolean isCut() {
    return cut;
  }

  public double progress() {
    if (bytes instanceof FileSlice.Source) {
      return ((FileSlice.Source) bytes).progress();
    }
    return size <= 0 ? 0 : Math.min(1, (double) count / size);
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (cut) {
      return -1;
    }
    int read;
    try {
      read = bytes.read(buffer, offset, length);
    } catch (EOFException | ZipException broken) {
      if (checksum != UNKNOWN) {
        throw new TraceException.Corrupt(place, Messages.cause(broken));
      }
      cut = true;
      return -1;
    } catch (IOException failure) {
      throw new TraceException(place, Messages.cause(failure));
    }
    if (read > 0) {
      crc.update(buffer, offset, read);
      count += read;
    } else if (read < 0 && checksum != UNKNOWN && checksum != crc.getValue()) {
      throw new TraceException.Corrupt(place, "the checksum does not match");
    }
    return read;
  }

  @Override
  public void close() throws IOException {
    bytes.close();
  }
}
