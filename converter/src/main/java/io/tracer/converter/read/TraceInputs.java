package io.tracer.converter.read;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the traces that a path stands for. */
public final class TraceInputs {
  private TraceInputs() {}

  /** Returns the archives of a folder by their names, or else the path itself. */
  public static List<Path> tracesAt(Path path) throws IOException {
    if (!Files.isDirectory(path) || Files.isRegularFile(path.resolve(Format.TRACE_ENTRY))) {
      return List.of(path);
    }
    try (Stream<Path> entries = Files.list(path)) {
      List<Path> archives = entries.filter(TraceInputs::isArchive).sorted().toList();
      return archives.isEmpty() ? List.of(path) : archives;
    } catch (IOException failure) {
      throw new TraceException(path.toString(), Messages.cause(failure));
    }
  }

  /** An archive that was unzipped beside itself must not count twice, so folders do not count. */
  private static boolean isArchive(Path entry) {
    String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
    return Files.isRegularFile(entry)
        && !name.startsWith(".")
        && (name.endsWith(".zip") || name.endsWith(".trace"));
  }
}
