package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Constructors;
import programs.Exhaustion;
import programs.Threads;

/** The hardest programs again, with the filtering probe and a new part every few moments. */
@Tag("slow")
class RollingUnderStrainIT {
  private static final String OPTIONS = "quiet,values,trigger=*#main,every=100ms,";

  @TempDir Path folder;

  private static Jdk newest() throws IOException {
    List<Jdk> all = Jdk.all();
    return all.get(all.size() - 1);
  }

  /** The size alone must make several parts, since a program may end within the first interval. */
  private void assertUnharmed(Program program, String partSize, String options) throws Exception {
    Command.Result expected = program.untraced().run();
    Command.Result traced = program.traced(OPTIONS + "roll=" + partSize + "," + options).run();

    assertThat(traced.exitCode()).isEqualTo(expected.exitCode());
    assertThat(traced.out()).isEqualTo(expected.out());
    assertThat(traced.errLines()).allMatch(line -> line.startsWith("tracer: cannot roll"));
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> parts = files.filter(file -> file.toString().contains("trace-")).toList();
      assertThat(parts).hasSizeGreaterThan(1).allMatch(part -> part.toString().endsWith(".zip"));
      for (Path part : parts) {
        Trace.checked(part);
      }
    }
  }

  @Test
  void anOverflowingStack() throws Exception {
    Program program = Program.of(Jdk.current(), folder, Exhaustion.class, "stack");
    assertUnharmed(program.withJvmOptions("-Xss256k"), "300k", "mute=5");
  }

  @Test
  void aFullHeap() throws Exception {
    Program program = Program.of(Jdk.current(), folder, Exhaustion.class, "heap");
    assertUnharmed(program.withJvmOptions("-Xmx48m"), "300k", "");
  }

  @Test
  void constructorsThatAreMutedOneByOne() throws Exception {
    Program program = Program.of(Jdk.current(), folder, Constructors.class);
    assertUnharmed(program, "4k", "mute=1,exclude=*$Untraced");
  }

  @Test
  void manyThreadsInATracedJdk() throws Exception {
    String kind = newest().version() >= 21 ? "virtual" : "platform";
    Program program = Program.of(newest(), folder, Threads.class, kind, 2000);
    assertUnharmed(program, "300k", "mute=1000,include=java.util.*:programs.*");
  }
}
