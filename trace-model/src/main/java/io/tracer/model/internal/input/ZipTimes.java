package io.tracer.model.internal.input;

import io.tracer.model.internal.zip.ZipLayout;
import java.nio.ByteBuffer;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.zip.ZipEntry;

/** Reads an entry's modification time the same way in every time zone. */
final class ZipTimes {
  private ZipTimes() {}

  static Instant modified(ZipEntry entry) {
    byte[] extra = entry.getExtra() == null ? new byte[0] : entry.getExtra();
    FileTime time = entry.getLastModifiedTime();
    if (time == null) {
      return Instant.EPOCH;
    }
    if (ZipLayout.extraField(extra, ZipLayout.UNIX_TIME_FIELD) != null
        || ZipLayout.extraField(extra, ZipLayout.NTFS_TIME_FIELD) != null) {
      return time.toInstant();
    }
    // The basic field names no zone, so it is taken as UTC.
    LocalDateTime local;
    try {
      local = (LocalDateTime) ZipEntry.class.getMethod("getTimeLocal").invoke(entry);
    } catch (ReflectiveOperationException beforeJava9) {
      local = LocalDateTime.ofInstant(time.toInstant(), ZoneId.systemDefault());
    }
    return local.toInstant(ZoneOffset.UTC);
  }

  static Instant modified(int dosTime, byte[] extra) {
    ByteBuffer unix = ZipLayout.extraField(extra, ZipLayout.UNIX_TIME_FIELD);
    if (unix != null && unix.remaining() >= 5 && (unix.get() & 1) != 0) {
      return Instant.ofEpochSecond(unix.getInt());
    }
    return LocalDateTime.of(1980 + (dosTime >>> 25), 1, 1, 0, 0)
        .plusMonths(((dosTime >> 21) & 15) - 1)
        .plusDays(((dosTime >> 16) & 31) - 1)
        .plusHours((dosTime >> 11) & 31)
        .plusMinutes((dosTime >> 5) & 63)
        .plusSeconds((dosTime & 31) * 2L)
        .toInstant(ZoneOffset.UTC);
  }
}
