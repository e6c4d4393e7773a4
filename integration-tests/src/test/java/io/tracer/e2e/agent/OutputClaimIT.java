package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import programs.Lists;
import programs.Meddling;

/** The file that the exit line names holds this JVM's whole trace. */
class OutputClaimIT {
  @TempDir Path folder;

  private Trace named(Command command) throws Exception {
    String exitLine =
        command.run().succeeded().errLines().stream()
            .filter(line -> line.startsWith("tracer: wrote "))
            .findFirst()
            .orElseThrow();
    return Trace.checked(folder.resolve(exitLine.replaceFirst("tracer: wrote (.*?): .*", "$1")));
  }

  @ParameterizedTest
  @CsvSource({"read child, run.zip, 2", "delete, run.zip, 1", "delete child, run-1.zip, 2"})
  void whateverTheApplicationDoesToIt(String meddling, String name, int files) throws Exception {
    Trace trace =
        named(
            Program.of(Jdk.current(), folder, Meddling.class, (Object[]) meddling.split(" "))
                .untraced()
                .env("JAVA_TOOL_OPTIONS", "-javaagent:" + Project.AGENT + "=out=out/run.zip"));

    assertThat(trace.path()).hasFileName(name);
    assertThat(trace.story("main")).isEqualTo("Meddling.main(Meddling.before() Meddling.after())");
    assertThat(folder.resolve("out").toFile().list()).hasSize(files);
  }

  @Test
  void whereTheLocaleCannotSpellItsName() throws Exception {
    // From a file, so that the name arrives as UTF-8 whatever the locale of this JVM.
    Files.writeString(
        folder.resolve("options"), "\"-javaagent:" + Project.AGENT + "=out=café.zip\"");
    Program program = Program.of(Jdk.current(), folder, Lists.class).withJvmOptions("@options");

    assertThat(named(program.untraced().env("LC_ALL", "C")).calls("main")).hasSize(1);
  }

  @Test
  void inTheHomeFolder() throws Exception {
    Program program =
        Program.of(Jdk.current(), folder, Lists.class)
            .withJvmOptions("-javaagent:" + Project.AGENT + "=out=~/x.zip");

    assertThat(named(program.untraced().env("HOME", folder.resolve("home"))).path())
        .isEqualTo(folder.resolve("home/x.zip"));
  }
}
