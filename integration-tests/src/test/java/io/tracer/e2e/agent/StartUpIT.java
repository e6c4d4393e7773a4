package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.TraceReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Lists;

class StartUpIT {
  @TempDir Path folder;

  @OnEachJdk
  void aRenamedJarInAPathWithSpacesStartsSilentlyAndLoadsNeitherLoggingNorJmx(Jdk jdk)
      throws Exception {
    Path jar =
        Files.copy(
            Project.AGENT,
            Files.createDirectory(folder.resolve("my tools")).resolve("other name.jar"));
    Program program =
        Program.of(jdk, folder, Lists.class)
            .withJvmOptions("-Xshare:auto", "-javaagent:" + jar + "=quiet,out=new folder/a b.zip");

    assertThat(program.untraced().run()).isEqualTo(new Command.Result(0, "true [a]\n", ""));
    Trace trace = Trace.checked(folder.resolve("new folder/a b.zip"));
    assertThat(trace.calls("use")).hasSize(1);
    assertThat(trace.events(EventType.CLASS_LOAD))
        .noneMatch(event -> event.className().matches(".*\\.(logging|management)\\..*"));
  }

  @OnEachJdk
  void givenTwiceItTracesOnce(Jdk jdk) throws Exception {
    Program program =
        Program.of(jdk, folder, Lists.class)
            .withJvmOptions("-javaagent:" + Project.AGENT + "=out=second.zip");

    Command.Result result = program.traced("quiet").run().succeeded();

    assertThat(result.out()).isEqualTo("true [a]\n");
    assertThat(result.errLines()).singleElement().asString().contains("given twice");
    assertThat(program.trace().story("main")).isEqualTo("Lists.main(Lists.use())");
    assertThat(folder.toFile().list()).containsExactly("trace.zip");
  }

  @Test
  void theJarBringsNoClassThatAnApplicationCouldHaveToo() throws Exception {
    try (JarFile jar = new JarFile(Project.AGENT.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(
              name -> name.startsWith("io/tracer/agent/") || name.startsWith("java/lang/Tracer"));
    }
  }

  @OnEachJdk(since = 17)
  @Tag("slow")
  void theConverterCanItselfBeTraced(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, "-jar", Project.CONVERTER + ".jar", "--version")
            .traceUnharmed("include=io.tracer.converter.cli.*");

    assertThat(trace.calls("getVersion")).hasSize(1);
    try (TraceReader reader = TraceReader.open(trace.path(), warning -> {})) {
      assertThat(reader.info().app()).isEqualTo("trace2xes.jar");
    }
  }
}
