package io.tracer.model.internal.zip;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Constants of the ZIP format (PKWARE's APPNOTE, section 4). */
public final class ZipLayout {
  public static final int LOCAL_HEADER = 0x04034b50;
  public static final int LOCAL_HEADER_BYTES = 30;
  public static final int FLAG_ENCRYPTED = 1;
  public static final int FLAG_SIZES_FOLLOW = 8;
  public static final int ZIP64_FIELD = 0x0001;
  public static final int NTFS_TIME_FIELD = 0x000a;
  public static final int UNIX_TIME_FIELD = 0x5455;
  public static final long SEE_ZIP64 = 0xffffffffL;

  static final int CENTRAL_HEADER = 0x02014b50;
  static final int ZIP64_END = 0x06064b50;
  static final int ZIP64_END_LOCATOR = 0x07064b50;
  static final int END = 0x06054b50;

  private ZipLayout() {}

  /** Returns the extra field that gives a modification time regardless of time zone. */
  public static byte[] unixTimeField(long epochSecond) {
    ByteBuffer field = ByteBuffer.allocate(9).order(ByteOrder.LITTLE_ENDIAN);
    field.putShort((short) UNIX_TIME_FIELD).putShort((short) 5).put((byte) 1);
    return field.putInt((int) epochSecond).array();
  }

  /** Returns the data of one field in an entry's extra bytes, or null. */
  public static @Nullable ByteBuffer extraField(byte[] extra, int id) {
    ByteBuffer fields = ByteBuffer.wrap(extra).order(ByteOrder.LITTLE_ENDIAN);
    while (fields.remaining() >= 4) {
      int found = fields.getShort() & 0xffff;
      byte[] data = new byte[Math.min(fields.getShort() & 0xffff, fields.remaining())];
      fields.get(data);
      if (found == id) {
        return ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
      }
    }
    return null;
  }
}
