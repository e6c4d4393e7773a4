package io.tracer.e2e.diff;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import programs.comparing.Racing;
import programs.comparing.ShuffledTests;
import shop.Shop;

/** Like runs of real programs are the same, and a change that is put into one is found. */
class DiffIT {
  /** {@code -Ddiff.runs=10} makes this the experiment that docs/diff.md reports. */
  private static final int RUNS = Integer.getInteger("diff.runs", 2);

  @TempDir Path folder;

  private Command.Result trace2xes(Object... arguments) throws Exception {
    return Project.trace2xes(folder, arguments).run();
  }

  /** Compares each later run with the first one's baseline, and the last with its trace too. */
  private void assertRunsAreTheSame(IntFunction<Program> seeded, String agent, Object... options)
      throws Exception {
    seeded.apply(1).traced(agent).run().succeeded();
    Files.move(folder.resolve("trace.zip"), folder.resolve("first.zip"));
    trace2xes(List.of(options), "first.zip", "first.calls").succeeded();
    for (int seed = 2; seed <= RUNS; seed++) {
      seeded.apply(seed).traced(agent).run().succeeded();
      trace2xes("diff", "--counts=1.5", "first.calls", "trace.zip").succeeded();
    }
    trace2xes("diff", List.of(options), "first.zip", "trace.zip").succeeded();
  }

  /** Returns the lines of the changes, without their indentation and figures. */
  private List<String> changesIn(Program changed, String agent) throws Exception {
    changed.traced(agent).run().succeeded();
    Command.Result result = trace2xes("diff", "first.calls", "trace.zip");
    assertThat(result.exitCode()).as("%s", result).isEqualTo(3);
    return result
        .out()
        .lines()
        .filter(line -> line.matches("[-+!*] .*"))
        .map(line -> line.replaceFirst(" +", " ").replaceFirst("  \\[\\d.*", ""))
        .toList();
  }

  @Test
  void aConcurrentProgram() throws Exception {
    assertRunsAreTheSame(
        seed -> Program.of(Jdk.current(), folder, Racing.class, seed),
        "",
        "--case-method=*Racing#job*");

    assertThat(changesIn(Program.of(Jdk.current(), folder, Racing.class, 1, "changed"), ""))
        .containsExactly(
            "! Racing.check(int)  [now threw java.lang.IllegalArgumentException; before returned]",
            "+ Racing.check(int)",
            "- Racing.price(int)");
  }

  @Test
  @Tag("slow")
  void aConcurrentProgramAsAWhole() throws Exception {
    assertRunsAreTheSame(seed -> Program.of(Jdk.current(), folder, Racing.class, seed), "");
  }

  @Test
  @Tag("slow")
  void theShopAlsoWhenItIsMutedOrCutShort() throws Exception {
    Program shop = Program.of(Jdk.current(), folder, Shop.class);
    assertRunsAreTheSame(seed -> shop, "");

    shop.traced("mute=5").run().succeeded();
    assertThat(trace2xes("diff", "--counts=1.5", "trace.zip", "first.calls").succeeded().out())
        .contains("BEFORE has muted");

    shop.traced("limit=4k").run().succeeded();
    Command.Result blind = trace2xes("diff", "--counts=1.5", "trace.zip", "first.calls");
    assertThat(blind.out()).contains("BEFORE is incomplete", "Nothing could be compared");
    assertThat(blind.exitCode()).isOne();
  }

  @Test
  @Tag("slow")
  void theTestsOfCommonsCliInRandomOrder() throws Exception {
    String agent = "include=org.apache.commons.cli.*";
    assertRunsAreTheSame(this::commonsCli, agent, "--case=test");
    assertThat(Files.readAllLines(folder.resolve("first.calls")))
        .filteredOn(line -> line.startsWith("case "))
        .hasSizeGreaterThan(300);

    redirectCall(
        "Options", "hasLongOption", "stripLeadingHyphens", "stripLeadingAndTrailingQuotes");

    assertThat(changesIn(commonsCli(0), agent))
        .contains(
            "+ Util.stripLeadingAndTrailingQuotes(String)", "- Util.stripLeadingHyphens(String)");
  }

  private Program commonsCli(int seed) {
    String classPath =
        Project.classPath(
                folder.resolve("changed"),
                Project.library("commons-cli"),
                Project.library("commons-cli-tests"))
            + File.pathSeparator
            + Project.testClassPath();
    return Program.of(
        Jdk.current(),
        folder,
        "-cp",
        classPath,
        ShuffledTests.class.getName(),
        "org.apache.commons.cli",
        seed);
  }

  /** Puts a copy of a class of Commons CLI first on the class path, with one call changed. */
  private void redirectCall(String className, String caller, String from, String to)
      throws Exception {
    String entry = "org/apache/commons/cli/" + className + ".class";
    ClassNode type = new ClassNode();
    try (JarFile jar = new JarFile(Project.library("commons-cli").toFile())) {
      new ClassReader(jar.getInputStream(jar.getEntry(entry))).accept(type, 0);
    }
    for (MethodNode method : type.methods) {
      method.instructions.forEach(
          instruction -> {
            if (method.name.equals(caller)
                && instruction instanceof MethodInsnNode call
                && call.name.equals(from)) {
              call.name = to;
            }
          });
    }
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    Path copy = folder.resolve("changed").resolve(entry);
    Files.createDirectories(copy.getParent());
    Files.write(copy, writer.toByteArray());
  }
}
