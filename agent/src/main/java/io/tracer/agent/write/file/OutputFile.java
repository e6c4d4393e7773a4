package io.tracer.agent.write.file;

import io.tracer.model.internal.text.Messages;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The file that a trace goes to, claimed so that no other JVM takes it while it is written. */
public final class OutputFile implements Closeable {
  /** Covers the info entry, whose start stamp no other trace has. */
  private static final int IDENTIFYING_BYTES = 512;

  public final RandomAccessFile archive;
  public final OutputClaim claim;
  private final OutputName name;
  private volatile File path;

  /** Whether the file was gone from its path at the end, and had to be written again. */
  public boolean restored;

  private OutputFile(OutputName name, File path, OutputClaim claim) throws IOException {
    this.name = name;
    this.path = path;
    this.claim = claim;
    try {
      archive = new RandomAccessFile(path, "rw");
      archive.setLength(0);
    } catch (IOException failure) {
      claim.release();
      throw failure;
    }
  }

  /** Opens the file empty, or a sibling if it may not be replaced. */
  public static OutputFile open(OutputName name) throws IOException {
    File wanted = name.path;
    try {
      if (wanted.exists() && !wanted.isFile()) {
        throw new IOException("not a regular file");
      }
      File parent = wanted.getParentFile();
      if (parent != null) {
        parent.mkdirs();
      }
      OutputFile opened = name.replaces ? replace(name) : create(name, wanted);
      for (int attempt = 1; opened == null; attempt++) {
        String suffix =
            !name.replaces ? "-" + attempt : "-" + name.pid + (attempt == 1 ? "" : "-" + attempt);
        opened = create(name, OutputName.withSuffix(wanted, suffix));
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

  public File path() {
    return path;
  }

  /**
   * Gives up the claim on the finished archive. If someone has deleted or replaced the file, our
   * handle still reaches the data, which is then copied to a free name.
   */
  public void release() throws IOException {
    boolean inPlace = isAtItsPath();
    claim.release();
    if (!inPlace) {
      try (OutputFile copy = open(name.beside(path))) {
        byte[] buffer = new byte[64 * 1024];
        archive.seek(0);
        for (int count = archive.read(buffer); count > 0; count = archive.read(buffer)) {
          copy.archive.write(buffer, 0, count);
        }
        copy.claim.release();
        path = copy.path;
        restored = true;
      }
    }
  }

  /** Renames the closed file, unless the name is taken or the system refuses. */
  public void moveTo(File target) {
    if (!target.exists() && path.renameTo(target)) {
      OutputClaim.detailsOf(path).renameTo(OutputClaim.detailsOf(target)); // If it is unfinished.
      path = target;
    }
  }

  /** Removes a file that holds no trace yet. */
  public void discard() throws IOException {
    archive.close();
    path.delete();
    claim.release();
  }

  @Override
  public void close() throws IOException {
    try {
      claim.details.close();
    } finally {
      archive.close();
    }
  }

  private boolean isAtItsPath() throws IOException {
    byte[] ours = beginning(archive);
    try (RandomAccessFile found = new RandomAccessFile(path, "r")) {
      return found.length() == archive.length() && Arrays.equals(beginning(found), ours);
    } catch (IOException unreadable) {
      return path.length() == archive.length();
    } catch (SecurityException cannotLook) {
      return true;
    }
  }

  private static byte[] beginning(RandomAccessFile file) throws IOException {
    byte[] bytes = new byte[(int) Math.min(IDENTIFYING_BYTES, file.length())];
    file.seek(0);
    file.readFully(bytes);
    return bytes;
  }

  private static @Nullable OutputFile create(OutputName name, File path) throws IOException {
    OutputClaim claim = path.exists() ? null : OutputClaim.take(path, Long.parseLong(name.pid));
    if (claim != null && path.exists()) { // Another JVM has just finished it.
      claim.release();
      return null;
    }
    return claim == null ? null : new OutputFile(name, path, claim);
  }

  private static @Nullable OutputFile replace(OutputName name) throws IOException {
    long pid = Long.parseLong(name.pid);
    OutputClaim claim = OutputClaim.take(name.path, pid);
    if (claim == null && OutputClaim.isAbandoned(name.path) && setAside(name.path)) {
      claim = OutputClaim.take(name.path, pid);
    }
    return claim == null ? null : new OutputFile(name, name.path, claim);
  }

  /**
   * A service that is restarted after a crash must not destroy the trace of that crash. Neither
   * file is open here, and the new names are cleared first: Windows needs both to rename.
   */
  private static boolean setAside(File path) {
    File details = OutputClaim.detailsOf(path);
    if (path.length() == 0) {
      return details.delete();
    }
    File aside = OutputName.withSuffix(path, "-unfinished");
    aside.delete();
    OutputClaim.detailsOf(aside).delete();
    return path.renameTo(aside) && details.renameTo(OutputClaim.detailsOf(aside));
  }
}
