package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.Hidden;
import programs.Hot;
import programs.Loaders;
import programs.Shape;

class HarmlessIT {
  @TempDir Path folder;

  @OnEachJdk(since = 17)
  void reflectionStackTracesAndNullPointerMessagesAreUnchanged(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Shape.class);
    Trace trace = program.traceUnharmed();

    assertThat(program.untraced().run().succeeded().out())
        .contains("because \"node.next\" is null", "$ProxyN.run");
    assertThat(trace.calls("reflected"))
        .hasSize(40)
        .allMatch(event -> event.call().caller().method().name().equals("main"));
    assertThat(trace.calls("run").get(0).call().method().className()).contains(".$Proxy");
    assertThat(trace.untraced()).isEmpty();
  }

  @OnEachJdk(since = 17)
  void aHiddenClassRunsUntracedAndIsNamed(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Hidden.class).traceUnharmed();

    assertThat(trace.story("main")).isEqualTo("Hidden.main(Hidden.work())");
    assertThat(trace.untraced()).singleElement().asString().contains("Hidden$Task", "hidden class");
  }

  @OnEachJdk(since = 11)
  void aHotMethodWithMonitorAndFinallyIsCompiledByBothCompilers(Jdk jdk) throws Exception {
    for (String options : List.of("", Program.EVERY_OPTION)) {
      List<String> compilations =
          Program.of(jdk, folder, Hot.class)
              .withJvmOptions("-Xbatch", "-XX:+PrintCompilation", "-Xlog:monitormismatch=info")
              .traced(options)
              .run()
              .succeeded()
              .out()
              .lines()
              .toList();

      assertThat(compilations)
          .anyMatch(line -> line.matches(".* 3 +programs.Hot::guarded.*"))
          .anyMatch(line -> line.matches(".* 4 +programs.Hot::guarded.*"))
          .noneMatch(
              line ->
                  line.matches(
                      "(?i).*(Hot::guarded.*(skipped|not compilable)|not compilable.*Hot::|mismatch in).*"));
    }
  }

  @OnEachJdk
  void classesOfAnyLoaderAreTracedAndTheLoaderIsCollected(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Loaders.class);
    Trace trace = program.traceUnharmed();

    assertThat(program.untraced().run().out()).isEqualTo("plugin\nplugin\ncollected: true\n");
    assertThat(
            trace.calls("run").stream()
                .filter(event -> event.call().method().className().endsWith("$Plugin")))
        .hasSize(2)
        .allMatch(event -> "()V".equals(event.call().method().descriptor()));
    assertThat(trace.events(EventType.CLASS_LOAD))
        .filteredOn(event -> event.className().endsWith("$Plugin"))
        .hasSize(2);
  }

  @OnEachJdk(since = 11)
  @Tag("slow")
  void aNamedModuleIsTracedAlsoInAMinimalImage(Jdk jdk) throws Exception {
    Files.writeString(folder.resolve("module-info.java"), "module app {}");
    Files.writeString(
        folder.resolve("Main.java"),
        "package app; class Main { public static void main(String[] a) {"
            + " System.out.println(Main.class.getModule().isOpen(\"app\")); } }");
    jdk.tool(folder, "javac", "-d", "modules/app", "module-info.java", "Main.java")
        .run()
        .succeeded();
    jdk.tool(folder, "jlink", "--add-modules", "java.base,java.instrument", "--output", "image")
        .run()
        .succeeded();

    for (Jdk runtime : List.of(jdk, new Jdk(jdk.version(), folder.resolve("image")))) {
      // An image of a JDK from a newer Debian needs that one's C library.
      assumeTrue(runtime.java(folder, "-version").run().exitCode() == 0);
      Trace trace =
          Program.of(runtime, folder, "-p", "modules", "-m", "app/app.Main").traceUnharmed();

      assertThat(trace.story("main")).isEqualTo("Main.main()");
      assertThat(trace.events(EventType.TELEMETRY)).isNotEmpty();
    }
  }
}
