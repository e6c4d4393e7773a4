package io.tracer.e2e.support;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;

/** Finds lines in the programs, so that tests need not spell out line numbers. */
public final class Sources {
  private Sources() {}

  /** Returns the line that ends in the comment {@code line: MARK}. */
  public static int line(Class<?> program, String mark) throws IOException {
    return lineWith(
        "integration-tests/src/test/java/" + program.getName().replace('.', '/') + ".java",
        "// line: " + mark);
  }

  /** Returns the first line with the text, in a file named from the project's root. */
  public static int lineWith(String file, String text) throws IOException {
    List<String> lines = Files.readAllLines(Project.ROOT.resolve(file));
    return 1
        + IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).contains(text))
            .findFirst()
            .orElseThrow();
  }
}
