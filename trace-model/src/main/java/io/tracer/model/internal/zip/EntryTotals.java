package io.tracer.model.internal.zip;

/** What a ZIP entry adds up to. Its text may come from several deflaters in turn. */
public final class EntryTotals {
  private int crc = -1;
  private long textBytes;
  private long compressedBytes;

  public long checksum() {
    return ~crc & 0xffffffffL;
  }

  public long textBytes() {
    return textBytes;
  }

  public long compressedBytes() {
    return compressedBytes;
  }

  void add(int checksum, long text, int compressed) {
    crc = Pieces.advanceFar(crc, text) ^ checksum;
    textBytes += text;
    compressedBytes += compressed;
  }
}
