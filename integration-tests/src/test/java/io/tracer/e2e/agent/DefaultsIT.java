package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Periodic;

/** The agent and the converter with no options. */
class DefaultsIT {
  @TempDir Path folder;

  @OnEachJdk
  void eachRunOfAPeriodicTaskIsAJob(Jdk jdk) throws Exception {
    Program.of(jdk, folder, Periodic.class).withDefaults("quiet").run().succeeded();

    List<String> expected = new ArrayList<>();
    for (int pools = jdk.version() >= 25 ? 2 : 1; pools > 0; pools--) {
      expected.addAll(List.of("run", "run", "!run"));
    }
    expected.addAll(List.of("run", "run", "run"));
    assertThat(Activities.trees(Activities.convert(folder, "--case", "job"))).isEqualTo(expected);
    assertThat(Activities.ofCases(Activities.convert(folder), "concept:name"))
        .hasSize(1 + expected.size())
        .anyMatch(name -> name.endsWith(" (main)"))
        .anyMatch(name -> name.startsWith("Periodic$Tick.run #"));
  }

  @Test
  void aThinMainStandsForItsProgramAndARelocatedLibraryIsLeftOut() throws Exception {
    write(
        "Run",
        "package tool; public class Run { public static void main(String[] a) { com.acme.cli.Cli.main(a); } }");
    write(
        "Cli",
        "package com.acme.cli; public class Cli { public static void main(String[] a) { com.acme.core.Core.work(); } }");
    write(
        "Core",
        "package com.acme.core; public class Core { public static void work() { tool.com.google.Json.parse(); } }");
    write("Json", "package tool.com.google; public class Json { public static void parse() {} }");
    Jdk jdk = Jdk.current();
    jdk.tool(folder, "javac", "-d", "classes", "Run.java", "Cli.java", "Core.java", "Json.java")
        .run()
        .succeeded();
    jdk.tool(folder, "jar", "cfe", "tool.jar", "tool.Run", "-C", "classes", ".").run().succeeded();

    Program.of(jdk, folder, "-jar", "tool.jar").withDefaults("quiet").run().succeeded();

    assertThat(Activities.trees(Activities.convert(folder))).containsExactly("main(main(work))");
  }

  @Tag("slow")
  @Test
  void aHugeTraceIsWarnedOfOnceAndItsConversionSaysWhatItIsDoing() throws Exception {
    write(
        "Hot",
        "class Hot { static void tick() {} public static void main(String[] a) {"
            + " while (new java.io.File(\"trace.zip\").length() < 1_050_000_000) {"
            + " for (int i = 0; i < 100_000; i++) tick(); } } }");
    Jdk jdk = Jdk.current();
    jdk.tool(folder, "javac", "Hot.java").run().succeeded();

    assertThat(Program.of(jdk, folder, "-cp", ".", "Hot").withDefaults("quiet").run().errLines())
        .singleElement()
        .asString()
        .contains("has passed 1 GB", "mute=1000", "exclude=Hot");
    try (Command.Running summary = Project.trace2xes(folder, "summary", "trace.zip").start()) {
      summary.await("its progress", () -> summary.errorsSoFar().contains("% done"));
    }
  }

  private void write(String name, String source) throws Exception {
    Files.writeString(folder.resolve(name + ".java"), source);
  }
}
