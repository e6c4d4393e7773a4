package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import io.tracer.model.EventType;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.JUnitSample;

@Tag("slow")
class RealProgramsIT {
  @TempDir Path folder;

  static Program junit(Jdk jdk, Path folder, Class<?> test) {
    String classPath =
        Project.classPath(
            jdk.programs(),
            Project.jarOf("org.junit.Assert"),
            Project.jarOf("org.hamcrest.Matcher"));
    return Program.of(jdk, folder, "-cp", classPath, "org.junit.runner.JUnitCore", test.getName());
  }

  @OnEachJdk(since = 11)
  void h2PrintsWhatItPrintsUntraced(Jdk jdk) throws Exception {
    Program h2 =
        Program.of(
            jdk,
            folder,
            "-cp",
            Project.library("h2"),
            "org.h2.tools.RunScript",
            "-url",
            "jdbc:h2:mem:",
            "-showResults",
            "-script",
            Project.PROGRAMS.resolve("workload.sql"));

    Trace trace = h2.traceUnharmed();

    assertThat(h2.untraced().run().succeeded().out()).contains("--> 16 24 item 108");
    assertThat(trace.count(EventType.RETURN, "addRow")).isGreaterThan(400);
    assertThat(trace.untraced()).isEmpty();
    new Command(folder, "unzip").with("-tq", "trace.zip").run().succeeded();
  }

  @OnEachJdk
  void junitPassesAndItsLogReadsBack(Jdk jdk) throws Exception {
    Program junit = junit(jdk, folder, JUnitSample.class);

    assertThat(junit.traced("quiet").run().succeeded().out().replaceFirst("Time: .*", ""))
        .isEqualTo(junit.untraced().run().out().replaceFirst("Time: .*", ""))
        .contains("OK (2 tests)");
    assertThat(
            Xes.events(Xes.convert(folder)).stream()
                .filter(event -> Xes.value(event, "swevent:type").equals("call")))
        .hasSameSizeAs(junit.trace().events(EventType.CALL));
  }
}
