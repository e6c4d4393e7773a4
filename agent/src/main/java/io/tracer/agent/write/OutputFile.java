package io.tracer.agent.write;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.text.Messages;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** The file that a trace goes to, locked so that no other JVM takes it while it is written. */
public final class OutputFile {
  private static final String DEFAULT_NAME = "trace-%p.zip";

  public final File path;
  public final RandomAccessFile file;

  private OutputFile(File path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  /**
   * Opens the file empty, or a sibling if it may not be replaced.
   *
   * @param out the option, or null for the default, which never replaces anything
   * @param folder what a relative name is relative to, or null for the working directory
   */
  public static OutputFile open(
      @Nullable String out, @Nullable File folder, String pid, Instant start) throws IOException {
    File wanted = resolve(folder, expand(out == null ? DEFAULT_NAME : out, pid, start));
    boolean replaces = out != null;
    if (out != null
        && (out.endsWith("/") || out.endsWith(File.separator) || wanted.isDirectory())) {
      wanted = new File(wanted, expand(DEFAULT_NAME, pid, start));
      replaces = false;
    }
    try {
      if (wanted.exists() && !wanted.isFile()) {
        throw new IOException("not a regular file");
      }
      File parent = wanted.getAbsoluteFile().getParentFile();
      if (parent != null) {
        parent.mkdirs();
      }
      OutputFile opened = replaces || wanted.createNewFile() ? lock(wanted) : null;
      for (int attempt = 1; opened == null; attempt++) {
        String suffix =
            !replaces ? "-" + attempt : attempt == 1 ? "-" + pid : "-" + pid + "-" + attempt;
        File sibling = withSuffix(wanted, suffix);
        opened = sibling.createNewFile() ? lock(sibling) : null;
      }
      return opened;
    } catch (IOException failure) {
      String cause = Messages.cause(failure);
      String repeated = wanted + " (";
      boolean repeatsPath = cause.startsWith(repeated) && cause.endsWith(")");
      throw new IOException(
          "cannot write " + (repeatsPath ? cause : repeated + cause + ")"), failure);
    }
  }

  private static @Nullable OutputFile lock(File path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path, "rw");
    boolean locked;
    try {
      // Far past any data: on Windows a lock also keeps readers out of its range.
      locked = file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      locked = false;
    } catch (IOException noLocksOnThisFileSystem) {
      locked = true;
    }
    if (!locked) {
      file.close();
      return null;
    }
    if (setAsideIfUnfinished(path)) {
      file.close();
      return lock(path);
    }
    file.setLength(0);
    return new OutputFile(path, file);
  }

  /** A service that is restarted after a crash must not destroy the trace of that crash. */
  private static boolean setAsideIfUnfinished(File path) {
    File pending = new File(path + Format.PENDING_DETAILS_SUFFIX);
    File aside = withSuffix(path, "-unfinished");
    boolean moved = path.length() > 0 && pending.isFile() && path.renameTo(aside);
    if (moved) {
      pending.renameTo(new File(aside + Format.PENDING_DETAILS_SUFFIX));
    }
    return moved;
  }

  private static File resolve(@Nullable File folder, String name) {
    return new File(name).isAbsolute() ? new File(name) : new File(folder, name);
  }

  private static File withSuffix(File path, String suffix) {
    String name = path.getName();
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return new File(path.getParentFile(), name.substring(0, dot) + suffix + name.substring(dot));
  }

  private static String expand(String name, String pid, Instant start) {
    String expanded = name.replace("%p", pid);
    if (!expanded.contains("%t")) {
      return expanded;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(start.getEpochSecond(), 0, ZoneOffset.UTC);
    int clock = 1_000_000 + time.getHour() * 10_000 + time.getMinute() * 100 + time.getSecond();
    int date = time.getYear() * 10_000 + time.getMonthValue() * 100 + time.getDayOfMonth();
    return expanded.replace("%t", date + "-" + Integer.toString(clock).substring(1));
  }
}
