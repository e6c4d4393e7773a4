package io.tracer.agent.write.file;

import io.tracer.model.internal.format.Format;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other JVMs off a trace while it is written. Whoever creates the file of pending details
 * owns the trace, and shows in that file's gzip header who it is and that it still runs.
 *
 * <p>A file lock would not do. It is lost as soon as the application reads the file, and taking it
 * loads the JDK's network library before the application has set its network properties.
 */
public final class OutputClaim {
  /** The header's time field holds the process id. Readers of gzip ignore both fields. */
  private static final int PID_AT = 4;

  /** Its "extra flags" count the writer's flushes, from 1. */
  private static final int PULSE_AT = 8;

  /** Several flushes, of which a live writer makes five a second. */
  private static final long WATCH_NANOS = 1_000_000_000;

  private static final long LOOK_NANOS = 50_000_000;

  /** No writer is this slow, and clocks that share a disk differ by less. */
  private static final long LONG_AGO_MILLIS = 120_000;

  final RandomAccessFile details;
  private final File path;
  private final byte[] header = Format.gzipHeader();

  private OutputClaim(File path, long pid) throws IOException {
    this.path = path;
    for (int i = 0; i < Integer.BYTES; i++) {
      header[PID_AT + i] = (byte) (pid >> (8 * i));
    }
    details = new RandomAccessFile(path, "rw");
    try {
      details.write(header);
    } catch (IOException diskIsFull) {
      details.close();
      path.delete();
      throw diskIsFull;
    }
  }

  static File detailsOf(File archive) {
    return new File(archive + Format.PENDING_DETAILS_SUFFIX);
  }

  /** Returns null if a JVM has claimed the archive, whether or not that still runs. */
  static @Nullable OutputClaim take(File archive, OutputName name) throws IOException {
    File details = detailsOf(archive);
    if (!details.createNewFile()) {
      return null;
    }
    if (name.isPrivate && !PrivateFiles.makePrivate(details, name.pid)) {
      Console.line(archive + " will hold values, and cannot be closed to other users here");
    }
    return new OutputClaim(details, Long.parseLong(name.pid));
  }

  /** Tells whether the JVM that claimed the archive has died. Takes up to a second. */
  static boolean isAbandoned(File archive) {
    File details = detailsOf(archive);
    byte[] seen = readHeader(details);
    if (isOpenIn(pidIn(seen), details)) {
      return false;
    }
    // The owner may be on another system or in another container, where we cannot see it.
    if (System.currentTimeMillis() - details.lastModified() > LONG_AGO_MILLIS) {
      return true;
    }
    long length = archive.length();
    for (long start = System.nanoTime(); System.nanoTime() - start < WATCH_NANOS; ) {
      LockSupport.parkNanos(LOOK_NANOS);
      if (!Arrays.equals(seen, readHeader(details)) || archive.length() != length) {
        return false;
      }
    }
    return true;
  }

  /** Shows that the owner still runs. */
  public void renew() throws IOException {
    header[PULSE_AT] = (byte) ((header[PULSE_AT] & 0xff) % 255 + 1);
    details.seek(PULSE_AT);
    details.write(header[PULSE_AT]);
  }

  /** Deletes the pending details, unless the name has passed to another JVM. */
  void release() throws IOException {
    details.close();
    try {
      if (Arrays.equals(header, readHeader(path))) {
        path.delete();
      }
    } catch (SecurityException forbidden) {
      // A whole archive is read without them.
    }
  }

  /** Returns zeros for what cannot be read. */
  private static byte[] readHeader(File details) {
    byte[] header = new byte[Format.GZIP_HEADER_BYTES];
    try (RandomAccessFile in = new RandomAccessFile(details, "r")) {
      in.readFully(header);
    } catch (IOException goneOrJustCreated) {
      Arrays.fill(header, (byte) 0);
    }
    return header;
  }

  private static long pidIn(byte[] header) {
    long pid = 0;
    for (int i = 0; i < Integer.BYTES; i++) {
      pid |= (header[PID_AT + i] & 0xffL) << (8 * i);
    }
    return pid;
  }

  /** On Linux this also recognizes an owner that is paused, as in a debugger. */
  private static boolean isOpenIn(long pid, File file) {
    File[] descriptors = new File("/proc/" + pid + "/fd").listFiles();
    for (int i = 0; descriptors != null && i < descriptors.length; i++) {
      try {
        if (descriptors[i].getCanonicalPath().equals(file.getCanonicalPath())) {
          return true;
        }
      } catch (IOException closedMeanwhile) {
        // Then it is not the one.
      }
    }
    return false;
  }
}
