package io.tracer.agent.write.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.zip.ZipLayout;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/**
 * Makes room for a new trace, and destroys nothing: a restart must not erase the crash before it.
 */
final class EarlierTraces {
  private static final int NAME_LENGTH_AT = 26;

  private EarlierTraces() {}

  /** Tells whether the file begins as the agent begins a trace. A jar is a ZIP too. */
  static boolean isTrace(File file) {
    byte[] start = new byte[ZipLayout.LOCAL_HEADER_BYTES + Format.INFO_ENTRY.length()];
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      in.readFully(start);
    } catch (IOException shortOrUnreadable) {
      return false;
    }
    String text = new String(start, ISO_8859_1);
    return text.startsWith("PK\3\4")
        && text.endsWith(Format.INFO_ENTRY)
        && start[NAME_LENGTH_AT] == Format.INFO_ENTRY.length();
  }

  /**
   * Renames {@code run.zip} to the first free one of {@code run.zip.1}, {@code run.zip.2} and so
   * on. Those do not end in {@code .zip}, so converting the folder leaves them out.
   *
   * @param details the pending details of a killed JVM, which go along, or null
   * @return the new name, or null if the system refuses
   */
  static @Nullable File moveAside(File archive, @Nullable File details) throws IOException {
    File aside;
    int number = 0;
    do { // Creating the file keeps another JVM from choosing the same name.
      aside = new File(archive + "." + ++number);
    } while (OutputClaim.detailsOf(aside).exists() || !aside.createNewFile());
    // Only Windows does not rename over a file.
    boolean hasMoved =
        !archive.exists() || archive.renameTo(aside) || (aside.delete() && archive.renameTo(aside));
    if (aside.length() == 0) {
      aside.delete();
    }
    return hasMoved && (details == null || details.renameTo(OutputClaim.detailsOf(aside)))
        ? aside
        : null;
  }
}
