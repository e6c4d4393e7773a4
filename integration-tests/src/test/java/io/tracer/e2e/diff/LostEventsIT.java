package io.tracer.e2e.diff;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.comparing.Overflowing;

class LostEventsIT {
  @TempDir Path folder;

  @Test
  void aFullStackOnOneThreadHidesNoRegressionOnAnother() throws Exception {
    Program.of(Jdk.current(), folder, Overflowing.class).trace("values=true");
    Files.move(folder.resolve("trace.zip"), folder.resolve("before.zip"));
    Program regressed = Program.of(Jdk.current(), folder, Overflowing.class, "free");
    assertThat(regressed.trace("values=true").untraced()).anyMatch(gap -> gap.contains("lost"));

    Command.Result diff = Project.trace2xes(folder, "diff", "before.zip", "trace.zip").run();

    assertThat(diff.exitCode()).as(diff.out()).isEqualTo(3);
    assertThat(diff.out())
        .containsPattern("- .*Overflowing.charge")
        .contains("AFTER lost events in programs.comparing.Overflowing.descend", "1 change");
  }
}
