package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is made from a trace with values is for its owner alone. */
class PrivateOutputTest extends Comparing {
  @ParameterizedTest
  @ValueSource(strings = {"o.xes", "o.csv", "o.parquet", "o.html", "o.md", "o.calls"})
  void evenInPlaceOfAFileThatAllCouldRead(String name) throws IOException {
    Path output = Files.writeString(folder.resolve(name), "earlier");
    Files.setPosixFilePermissions(output, PosixFilePermissions.fromString("rw-rw-r--"));

    run(trace("main( )", "values", "false"), output);
    assertThat(permissionsOf(output)).isEqualTo("rw-rw-r--");

    run(trace("main( )"), trace("main( )", "values", "true"), output);
    assertThat(permissionsOf(output)).isEqualTo("rw-------");
  }

  @Test
  void soAreARepairedTraceAndTheFilesOfAComparison() throws IOException {
    Path values = trace("main( )", "values", "true");

    run("repair", values, folder.resolve("o.zip"));
    run(
        "diff",
        "--html",
        folder.resolve("o.html"),
        "--markdown",
        folder.resolve("o.md"),
        baseline(values),
        values);

    for (String name : new String[] {"o.zip", "o.html", "o.md"}) {
      assertThat(permissionsOf(folder.resolve(name))).as(name).isEqualTo("rw-------");
    }
  }

  @Test
  void anEarlierTraceIsKnownByItsDetails() throws IOException {
    Path unzipped = Files.createDirectory(folder.resolve("old"));
    Files.writeString(
        unzipped.resolve("trace"), "VS:0\nVI:1\nMN:2:1:a/B:f:0\nMX:3:1:a/B:f\nVD:4\n");
    Files.writeString(unzipped.resolve("details"), "ID:0\nAV:2:int:7\n");

    run(unzipped, folder.resolve("o.xes"));

    assertThat(permissionsOf(folder.resolve("o.xes"))).isEqualTo("rw-------");
  }

  private static String permissionsOf(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }
}
