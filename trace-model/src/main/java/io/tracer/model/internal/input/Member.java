package io.tracer.model.internal.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** A named stream of bytes in an archive or a folder. Its name is never used as a path. */
abstract class Member {
  final String name;
  final Instant modified;

  Member(String name, Instant modified) {
    this.name = name.replace('\\', '/');
    this.modified = modified;
  }

  abstract EntryStream open(String place) throws IOException;

  static Member ofFile(String name, Path file) throws IOException {
    return new Member(name, Files.getLastModifiedTime(file).toInstant()) {
      @Override
      EntryStream open(String place) throws IOException {
        long size = Files.size(file);
        return new EntryStream(place, Files.newInputStream(file), size, EntryStream.UNKNOWN);
      }
    };
  }

  static Member ofZipEntry(ZipFile zip, ZipEntry entry) {
    return new Member(entry.getName(), ZipTimes.modified(entry)) {
      @Override
      EntryStream open(String place) throws IOException {
        return new EntryStream(place, zip.getInputStream(entry), entry.getSize(), entry.getCrc());
      }
    };
  }

  /** Describes data at an offset of a file; length and checksum may be unknown. */
  static Member ofSlice(
      String name,
      Instant modified,
      Path file,
      long offset,
      long length,
      boolean deflated,
      long checksum) {
    return new Member(name, modified) {
      @Override
      EntryStream open(String place) throws IOException {
        FileSlice slice = new FileSlice(file, offset, length);
        return new EntryStream(
            place, deflated ? new FileSlice.Source(slice) : slice, length, checksum);
      }
    };
  }
}
