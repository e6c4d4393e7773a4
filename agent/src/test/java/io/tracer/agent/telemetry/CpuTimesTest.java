package io.tracer.agent.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CpuTimesTest {
  @TempDir Path folder;

  @Test
  void ticksBecomeMillisecondsSinceTheFirstReadingAndNeverDecrease() throws Exception {
    Path stat = Files.writeString(folder.resolve("stat"), "cpu  100 10 50 900 40 1 2 7 0 0\n");
    try (CpuTimes times = new CpuTimes(stat.toFile())) {
      assertThat(times.read()).containsExactly(0, 0, 0);
      Files.writeString(stat, "cpu  103 11 55 910 42 2 3 9 0 0\n");
      assertThat(times.read()).containsExactly(40, 70, 120);
      Files.writeString(stat, "cpu  104 11 55 910 40 2 3 9 0 0\n");
      assertThat(times.read()).containsExactly(50, 70, 120);
    }
  }

  @Test
  void withoutTheFileTheTimesAreUnknown() throws Exception {
    try (CpuTimes times = new CpuTimes(folder.resolve("absent").toFile())) {
      assertThat(times.read()).containsExactly(-1, -1, -1);
    }
  }
}
