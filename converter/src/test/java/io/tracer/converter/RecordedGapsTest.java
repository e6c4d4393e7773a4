package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordedGapsTest extends Converting {
  @Test
  void theTriggerTheSamplingAndTheMutedMethodsAreSaid() throws Exception {
    ScriptedTrace script =
        new ScriptedTrace(
            folder.resolve("t.zip"),
            0,
            Map.of(Format.KEY_TRIGGER, "app.A#f", Format.KEY_SAMPLE, "10"));
    script.call("app.A.f").gap(Gap.of(GapKind.NO_ROOM_FOR_PROBES).in("app.B", "big()V"));
    for (int i = 0; i < 24; i++) {
      script.muted("m" + i % 12 + "(I)V", 1000);
    }
    script.mutedCalls(1).mutedCalls(2000);
    Path trace = script.finish();

    assertThat(
            run(trace, "-").err().stream()
                .map(line -> line.replace("trace2xes: note: " + trace + ": ", "")))
        .containsExactly(
            "only calls beneath trigger=app.A#f were recorded",
            "only 1 in 10 triggering calls was recorded (sample=10)",
            "muted methods had 2,001 calls more",
            "1 of its classes or methods ran untraced in whole or part; trace2xes summary names them",
            "the later calls of 12 muted methods are missing: app.A.m0(int), app.A.m1(int), app.A.m2(int), app.A.m3(int), app.A.m4(int), app.A.m5(int), app.A.m6(int), app.A.m7(int), app.A.m8(int), app.A.m9(int), and 2 more that trace2xes summary names");
  }
}
