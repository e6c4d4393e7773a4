package io.tracer.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** The folder into which each of a module's forked JVMs writes its trace. */
record TraceFolder(Path path) {
  boolean isEmpty() throws IOException {
    return endingIn(".zip").isEmpty();
  }

  /** Spares this build's traces, since a goal such as {@code site} runs the early phases again. */
  void deleteOlderThan(Instant buildStart) throws IOException {
    for (String ending : List.of(".zip", ".zip.details.gz")) {
      for (Path file : endingIn(ending)) {
        if (Files.getLastModifiedTime(file).toInstant().isBefore(buildStart)) {
          Files.delete(file);
        }
      }
    }
  }

  private List<Path> endingIn(String ending) throws IOException {
    if (!Files.isDirectory(path)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(path)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }
}
