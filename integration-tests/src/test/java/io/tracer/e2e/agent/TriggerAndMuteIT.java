package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Busy;
import programs.handoffs.SampledRequests;

class TriggerAndMuteIT {
  private static final long HOT_CALLS = (long) Busy.REQUESTS * Busy.HOT_CALLS;

  @TempDir Path folder;

  private static Map<String, Long> callsByName(Trace trace) throws IOException {
    Map<String, Long> calls = new TreeMap<>();
    trace.forEach(
        event -> {
          if (event.type() == EventType.CALL) {
            calls.merge(event.call().method().name(), 1L, Long::sum);
          }
        });
    return calls;
  }

  @OnEachJdk
  void aSampledTriggerTakesWholeCallsWithTheWorkThatTheyHandOff(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Busy.class).traceUnharmed("trigger=*#handle,sample=5");

    long hot = 4L * Busy.HOT_CALLS;
    assertThat(callsByName(trace))
        .containsOnlyKeys("handle", "hot", "<init>", "number", "slow", "serve", "step")
        .containsAllEntriesOf(Map.of("handle", 4L, "hot", hot, "<init>", hot, "step", 4L));
    assertThat(trace.count(EventType.THROW, "handle")).as("request 10").isEqualTo(1);
    assertThat(trace.untraced()).containsExactly("#: sample=5 left out 16 calls of the trigger");
  }

  @Test
  void aTriggerIsTracedWhateverIsIncludedAndOneThatMatchesNothingIsNamed() throws Exception {
    Program program = Program.of(Jdk.current(), folder, Busy.class);
    String exitLine = program.traced("include=*#step,trigger=*#handle:Busy").run().err();

    assertThat(callsByName(program.trace())).isEqualTo(Map.of("handle", 20L, "step", 20L));
    assertThat(exitLine).contains("trigger=Busy matched nothing (did you mean programs.Busy?)");
  }

  @OnEachJdk
  void muteSilencesShortMethodsButNeitherSlowOnesNorRequests(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Busy.class);
    program.traceUnharmed("mute=100");
    String exitLine = program.traced("mute=100").run().err();
    Trace trace = program.trace();

    Map<String, Long> calls = callsByName(trace);
    assertThat(calls).containsAllEntriesOf(Map.of("slow", 200L, "serve", 400L, "handle", 20L));
    assertThat(calls.get("hot")).isLessThan(HOT_CALLS).matches(count -> count % 100 == 0);
    assertThat(trace.untraced())
        .anyMatch(gap -> gap.startsWith("programs.Busy#hot") && gap.contains("muted after 100"));
    // Each hot call makes one item, and reads it twice.
    long leftOut = 4 * HOT_CALLS - calls.get("hot") - calls.get("number") - calls.get("<init>") + 1;
    assertThat(exitLine).contains("mute left out " + Units.count(leftOut) + " calls of 3 methods");
  }

  @Test
  void aTriggerIsNeverMuted() throws Exception {
    Trace trace = Program.of(Jdk.current(), folder, Busy.class).trace("trigger=*#hot,mute=100");

    assertThat(callsByName(trace)).containsEntry("hot", HOT_CALLS);
    assertThat(trace.untraced()).anyMatch(gap -> gap.contains("#number"));
  }

  @OnEachJdk
  void sampleDrawsOnceForATriggerAndAllThatItHandsOff(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, SampledRequests.class).trace("trigger=*Requests#handle*,sample=3");

    assertThat(trace.calls("handle")).hasSize(10);
    assertThat(trace.calls("handleRest")).hasSize(30);
    assertThat(trace.untraced()).containsExactly("#: sample=3 left out 20 calls of the trigger");
  }
}
