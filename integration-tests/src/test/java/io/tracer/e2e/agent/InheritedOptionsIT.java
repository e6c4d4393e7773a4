package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Lists;

/** What happens when {@code JAVA_TOOL_OPTIONS} is still exported after the traced run. */
class InheritedOptionsIT {
  @TempDir Path folder;

  private static Command.Result inheriting(String options, Command command) throws Exception {
    String agent = "-javaagent:" + Project.AGENT + "=out=trace.zip," + options;
    return command.env("JAVA_TOOL_OPTIONS", agent).run().succeeded();
  }

  @OnEachJdk(since = 17)
  @Tag("slow")
  void ourCommandsAndTheJdksToolsLeaveTheTraceAlone(Jdk jdk) throws Exception {
    inheriting("", Program.of(jdk, folder, Lists.class).untraced());
    byte[] recorded = Files.readAllBytes(folder.resolve("trace.zip"));

    Command summary = Project.trace2xes(folder, "summary", "trace.zip");
    assertThat(inheriting("", summary.env("JAVA_HOME", jdk.home())).out())
        .contains("programs.Lists.use");
    inheriting("", jdk.java(folder, "-jar", Project.AGENT, "--version"));
    inheriting("include=programs.*", jdk.tool(folder, "jar", "--version"));
    assertThat(inheriting("", jdk.tool(folder, "keytool", "-help")).err())
        .contains("traced only on request, as with include=sun.security.tools.keytool.*");

    assertThat(folder.toFile().list()).containsExactly("trace.zip");
    assertThat(folder.resolve("trace.zip")).hasBinaryContent(recorded);
  }

  @Test
  void aToolIsTracedOnRequest() throws Exception {
    inheriting("include=sun.tools.jar.*", Jdk.current().tool(folder, "jar", "--version"));

    assertThat(Trace.checked(folder.resolve("trace.zip")).calls("main")).hasSize(1);
  }

  @Test
  void aSourceFileIsNoTool() throws Exception {
    Files.writeString(
        folder.resolve("One.java"), "class One { public static void main(String[] a) {} }");

    inheriting("scope=app", Jdk.current().java(folder, "One.java"));

    assertThat(Trace.checked(folder.resolve("trace.zip")).story("main")).isEqualTo("One.main()");
  }
}
