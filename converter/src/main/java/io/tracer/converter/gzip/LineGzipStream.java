package io.tracer.converter.gzip;

import io.tracer.model.internal.format.Format;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Writes one gzip member (RFC 1952). Nothing is certain to be written before {@link #finish}. */
public final class LineGzipStream extends OutputStream {
  private final OutputStream out;
  private final DeflateBlocks blocks;
  private final LineMatcher matcher;
  private final CRC32 checksum = new CRC32();
  private long length;

  public LineGzipStream(OutputStream out) throws IOException {
    this.out = out;
    this.blocks = new DeflateBlocks(out);
    this.matcher = new LineMatcher(blocks);
    out.write(Format.gzipHeader());
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    checksum.update(bytes, offset, count);
    length += count;
    matcher.add(bytes, offset, count);
  }

  /** Ends the member, and leaves the other stream open. */
  public void finish() throws IOException {
    matcher.encodeBuffered();
    blocks.finish();
    ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    out.write(trailer.putInt((int) checksum.getValue()).putInt((int) length).array());
    out.flush();
  }
}
