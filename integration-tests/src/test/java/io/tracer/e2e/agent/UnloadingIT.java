package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.Redeploying;

@Tag("slow")
class UnloadingIT {
  private static final int LOADS = 16_000;

  @TempDir Path folder;

  /** With 2,000 names, each comes back after the writer has forgotten it. */
  @ParameterizedTest
  @ValueSource(ints = {2000, LOADS})
  void unloadedClassesLeaveTheHeapAndEveryCallKeepsItsMethod(int names) throws Exception {
    Trace trace =
        Program.of(Jdk.current(), folder, Redeploying.class, names, LOADS)
            .withJvmOptions("-Xmx16m", "-XX:+UseSerialGC")
            .trace("");

    List<TraceEvent> calls = trace.calls("second");
    assertThat(calls).hasSize(LOADS);
    for (int i = 0; i < LOADS; i++) {
      assertThat(calls.get(i).call().method().className())
          .endsWith(String.format(Locale.ROOT, "Rule%06d", i % names));
      assertThat(calls.get(i).call().method().descriptor()).isEqualTo("()I");
    }
    assertThat(trace.untraced()).isEmpty();
  }

  @Test
  void objectsAreFreedAsBeforeJava16() throws Exception {
    Trace trace =
        Program.of(Jdk.current(), folder, Redeploying.class, 1, 3000)
            .withJvmOptions("-Dio.tracer.pretendJava=8")
            .trace("");

    // The queue may lag behind the last collection, but not behind the two before it.
    assertThat(trace.events(EventType.OBJECT_FREE))
        .filteredOn(event -> event.className().endsWith("Rule000000"))
        .hasSizeBetween(1990, 3000);
  }
}
