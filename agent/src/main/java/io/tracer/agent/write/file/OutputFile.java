package io.tracer.agent.write.file;

import io.tracer.model.internal.format.Format;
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
      if (name.isPrivate) {
        path.getCanonicalFile().createNewFile();
        PrivateFiles.makePrivate(path, name.pid);
      }
      archive = new RandomAccessFile(path, "rw");
    } catch (IOException failure) {
      claim.release();
      throw failure;
    }
  }

  /** Opens the file empty, or a sibling if its name cannot be had. */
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
      boolean isForeign = name.isExact && wanted.length() > 0 && !EarlierTraces.isTrace(wanted);
      OutputFile opened = isForeign ? null : name.isExact ? takeOver(name) : create(name, wanted);
      for (int attempt = 1; opened == null; attempt++) {
        String suffix =
            !name.isExact ? "-" + attempt : "-" + name.pid + (attempt == 1 ? "" : "-" + attempt);
        opened = create(name, OutputName.withSuffix(wanted, suffix));
      }
      if (isForeign) {
        Console.line(wanted + " is no trace, so it stays as it is; tracing to " + opened.path);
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
    OutputClaim claim = path.exists() ? null : OutputClaim.take(path, name);
    if (claim != null && path.exists()) { // Another JVM has just finished it.
      claim.release();
      return null;
    }
    return claim == null ? null : new OutputFile(name, path, claim);
  }

  /** Returns null if another JVM writes the file, or what is there cannot be moved. */
  private static @Nullable OutputFile takeOver(OutputName name) throws IOException {
    File path = name.path;
    File details = OutputClaim.detailsOf(path);
    OutputClaim claim = OutputClaim.take(path, name);
    if (claim == null && OutputClaim.isAbandoned(path)) {
      boolean holdsNothing = path.length() == 0 && details.length() <= Format.GZIP_HEADER_BYTES;
      if (holdsNothing ? details.delete() : moveAside(name, details)) {
        claim = OutputClaim.take(path, name);
      }
    }
    if (claim != null && path.length() > 0 && !moveAside(name, null)) {
      claim.release();
      return null;
    }
    return claim == null ? null : new OutputFile(name, path, claim);
  }

  /** A link stays, and leads to the new trace. */
  private static boolean moveAside(OutputName name, @Nullable File details) throws IOException {
    File real = name.path.getCanonicalFile();
    File folder = name.path.getAbsoluteFile().getParentFile().getCanonicalFile();
    boolean isLink = !real.equals(new File(folder, name.path.getName()));
    File aside = EarlierTraces.moveAside(isLink ? real : name.path, details);
    if (aside != null && !name.isQuiet) {
      Console.line("the earlier " + name.path + " is now " + aside);
    }
    return aside != null;
  }
}
