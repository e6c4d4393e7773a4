package io.tracer.model.internal.zip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;

/**
 * Frames data that is already deflated as a ZIP, which {@code ZipOutputStream} cannot. Between
 * {@link #beginEntry} and {@link #endEntry} the caller appends that data to the file.
 */
public final class ZipWriter {
  /** Holds the place of a Zip64 field until the size is known. The id is Android's for padding. */
  private static final int PADDING_FIELD = 0xd935;

  private static final int UNIX_HOST = 3 << 8;
  private static final int REGULAR_FILE_RW_R_R = 0100644;

  private final RandomAccessFile file;
  private final long epochSecond;
  private final List<Member> members = new ArrayList<>();

  private static final class Member {
    final byte[] name;
    final long offset;
    long dataOffset;
    boolean ended;
    long checksum;
    long compressedSize;
    long size;

    Member(String name, long offset) {
      this.name = name.getBytes(UTF_8);
      this.offset = offset;
    }

    boolean needsZip64() {
      return Math.max(offset, Math.max(size, compressedSize)) >= ZipLayout.SEE_ZIP64;
    }
  }

  public ZipWriter(RandomAccessFile file, long epochSecond) {
    this.file = file;
    this.epochSecond = epochSecond;
  }

  public void beginEntry(String name) throws IOException {
    Member member = new Member(name, file.getFilePointer());
    members.add(member);
    write(localHeader(member));
    member.dataOffset = file.getFilePointer();
  }

  public void endEntry(long checksum, long size) throws IOException {
    Member member = members.get(members.size() - 1);
    long end = file.getFilePointer();
    member.ended = true;
    member.checksum = checksum;
    member.size = size;
    member.compressedSize = end - member.dataOffset;
    file.seek(member.offset);
    write(localHeader(member));
    file.seek(end);
  }

  /** Goes back to where the data of an entry ended, so that all after it can be written again. */
  public void rewind(int entries, long position) throws IOException {
    while (members.size() > entries) {
      members.remove(members.size() - 1);
    }
    file.seek(position);
  }

  public void finish() throws IOException {
    long start = file.getFilePointer();
    ByteBuffer out = buffer();
    for (Member member : members) {
      putCentralHeader(out, member);
    }
    int size = out.position();
    if (start >= ZipLayout.SEE_ZIP64) {
      out.putInt(ZipLayout.ZIP64_END).putLong(44).putShort((short) 45).putShort((short) 45);
      out.putLong(0).putLong(members.size()).putLong(members.size()).putLong(size).putLong(start);
      out.putInt(ZipLayout.ZIP64_END_LOCATOR).putInt(0).putLong(start + size).putInt(1);
    }
    out.putInt(ZipLayout.END).putInt(0);
    out.putShort((short) members.size()).putShort((short) members.size());
    out.putInt(size).putInt((int) Math.min(start, ZipLayout.SEE_ZIP64)).putShort((short) 0);
    write(out);
  }

  private ByteBuffer localHeader(Member member) {
    ByteBuffer out = buffer().putInt(ZipLayout.LOCAL_HEADER);
    putSharedFields(out, member);
    out.putShort((short) (9 + 20)).put(member.name);
    out.put(ZipLayout.unixTimeField(epochSecond));
    boolean zip64 = member.needsZip64();
    out.putShort((short) (zip64 ? ZipLayout.ZIP64_FIELD : PADDING_FIELD)).putShort((short) 16);
    return out.putLong(zip64 ? member.size : 0).putLong(zip64 ? member.compressedSize : 0);
  }

  private void putCentralHeader(ByteBuffer out, Member member) {
    boolean zip64 = member.needsZip64();
    out.putInt(ZipLayout.CENTRAL_HEADER).putShort((short) (UNIX_HOST | 45));
    putSharedFields(out, member);
    out.putShort((short) (zip64 ? 9 + 28 : 9)).putInt(0).putShort((short) 0);
    out.putInt(REGULAR_FILE_RW_R_R << 16).putInt(zip64 ? -1 : (int) member.offset).put(member.name);
    out.put(ZipLayout.unixTimeField(epochSecond));
    if (zip64) {
      out.putShort((short) ZipLayout.ZIP64_FIELD).putShort((short) 24);
      out.putLong(member.size).putLong(member.compressedSize).putLong(member.offset);
    }
  }

  private void putSharedFields(ByteBuffer out, Member member) {
    boolean zip64 = member.needsZip64();
    out.putShort((short) (zip64 ? 45 : 20));
    out.putShort((short) (member.ended ? 0 : ZipLayout.FLAG_SIZES_FOLLOW));
    out.putShort((short) ZipEntry.DEFLATED).putInt(dosTime()).putInt((int) member.checksum);
    out.putInt(zip64 ? -1 : (int) member.compressedSize).putInt(zip64 ? -1 : (int) member.size);
    out.putShort((short) member.name.length);
  }

  /** In UTC: asking for the default zone would fix it before the application has chosen one. */
  private int dosTime() {
    LocalDateTime time = LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC);
    return (Math.max(0, time.getYear() - 1980) << 25)
        | (time.getMonthValue() << 21)
        | (time.getDayOfMonth() << 16)
        | (time.getHour() << 11)
        | (time.getMinute() << 5)
        | (time.getSecond() >> 1);
  }

  private void write(ByteBuffer out) throws IOException {
    file.write(out.array(), out.arrayOffset(), out.position());
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.wrap(new byte[1024]).order(ByteOrder.LITTLE_ENDIAN);
  }
}
