package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.CrowdedHeap;
import programs.Exhaustion;

@Tag("slow")
class ExhaustionIT {
  @TempDir Path folder;

  @OnEachJdk
  void aCaughtStackOverflowLeavesProgramAndTraceIntact(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Exhaustion.class, "stack")
            .withJvmOptions("-Xss256k")
            .traceUnharmed();

    assertThat(trace.calls("afterwards").get(0).call().caller().method().name()).isEqualTo("main");
    assertThat(trace.count(EventType.RETURN, "descend")).isZero();
    assertThat(trace.events(EventType.THROW))
        .isNotEmpty()
        .allMatch(
            event ->
                "java.lang.StackOverflowError".equals(event.thrownType())
                    || !event.call().method().name().equals("descend"));
    assertEachCatchIsThereOnceOrTheLossIsNamed(trace);
  }

  @OnEachJdk(since = 21)
  void aVirtualThreadStillGivesWayAfterItsStackHasOverflowed(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Exhaustion.class, "virtual")
            .withJvmOptions(
                "-Xss256k",
                "-Djdk.virtualThreadScheduler.parallelism=1",
                "-Djdk.virtualThreadScheduler.maxPoolSize=1")
            .traceUnharmed();

    assertEachCatchIsThereOnceOrTheLossIsNamed(trace);
  }

  @OnEachJdk
  void aClassThatLoadsOnAnExhaustedStackIsTracedOrNamed(Jdk jdk) throws Exception {
    Program program =
        Program.of(jdk, folder, Exhaustion.class, "loading").withJvmOptions("-Xss256k");

    // The JVM itself complains on stderr when it has no stack to call an agent.
    assertThat(program.traced("").run().succeeded().out())
        .isEqualTo(program.untraced().run().out());

    Trace trace = program.trace();
    assertThat(trace.calls("afterwards")).hasSize(1);
    assertThat(
            trace.count(EventType.RETURN, "load") == 2
                || trace.untraced().toString().contains("$Late"))
        .isTrue();
  }

  @OnEachJdk
  void callsAreRecordedWhileTheHeapIsFull(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Exhaustion.class, "heap").withJvmOptions("-Xmx48m").traceUnharmed();

    assertThat(trace.count(EventType.CALL, "whileFull")).isEqualTo(200_000);
    assertThat(trace.events(EventType.HANDLE)).hasSize(2);
  }

  @OnEachJdk
  void severalThreadsGoOnAndEndWhileTheHeapIsFull(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, CrowdedHeap.class).withJvmOptions("-Xmx48m").traceUnharmed();

    assertThat(trace.count(EventType.CALL, "whileFull")).isEqualTo(2 * 8 * 20_001);
  }

  @OnEachJdk
  void shortLivedObjectsDoNotFillASmallHeap(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Exhaustion.class, "garbage").withJvmOptions("-Xmx32m").trace("");

    assertThat(trace.count(EventType.CALL, "<init>")).isEqualTo(2_000_000);
    assertThat(trace.untraced()).isEmpty();
  }

  private static void assertEachCatchIsThereOnceOrTheLossIsNamed(Trace trace) throws IOException {
    int catches = trace.events(EventType.HANDLE).size();
    assertThat(catches).isBetween(trace.untraced().isEmpty() ? 60 : 0, 60);
  }
}
