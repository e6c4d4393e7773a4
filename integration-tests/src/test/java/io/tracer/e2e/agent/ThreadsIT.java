package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.Threads;

class ThreadsIT {
  @TempDir Path folder;

  @OnEachJdk
  @Tag("slow")
  void aThousandPlatformThreadsLoseNothing(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Threads.class, "platform")
            .withJvmOptions("-Xmx96m")
            .traceUnharmed();

    assertThat(trace.count(EventType.RETURN, "work")).isEqualTo(200_000);
    assertThat(trace.events(EventType.THREAD_START))
        .filteredOn(event -> event.threadName().startsWith("pool-"))
        .hasSize(1000);
  }

  @OnEachJdk
  @Tag("slow")
  void twoHundredThousandVirtualThreadsEachBeginAndEnd(Jdk jdk) throws Exception {
    assumeTrue(jdk.version() >= 21, "virtual threads need Java 21");
    Trace trace = Program.of(jdk, folder, Threads.class, "virtual", 200_000).trace("");

    Set<Long> workers =
        trace.calls("work").stream().map(TraceEvent::threadId).collect(Collectors.toSet());
    assertThat(workers).hasSize(200_000);
    // The last may be awaited just before they end.
    assertThat(
            trace
                .events(
                    event ->
                        event.type() == EventType.THREAD_END && workers.contains(event.threadId()))
                .size())
        .isGreaterThan(199_900);
  }

  @OnEachJdk
  @Tag("slow")
  void shortLivedVirtualThreadsWaitForTheWriterInsteadOfLosingCalls(Jdk jdk) throws Exception {
    assumeTrue(jdk.version() >= 21, "virtual threads need Java 21");
    Trace trace =
        Program.of(jdk, folder, Threads.class, "waves")
            .withJvmOptions("-Xmx32m")
            .trace("scope=app");

    assertThat(trace.count(EventType.RETURN, "work")).isEqualTo(200_000);
    assertThat(trace.untraced()).isEmpty();
  }

  @OnEachJdk
  @Tag("slow")
  void tooManyLiveOnesAreNamedAndMakeTheirCaseIncomplete(Jdk jdk) throws Exception {
    assumeTrue(jdk.version() >= 21, "virtual threads need Java 21");
    Program program =
        Program.of(jdk, folder, Threads.class, "virtual", 65_000).withJvmOptions("-Xmx256m");

    assertThat(program.traced("scope=app").run().succeeded().err())
        .contains("more virtual threads were alive at once")
        .doesNotContain("no stack or heap");
    assertThat(
            Activities.ofCases(
                Activities.convert(
                    folder, "--case-method", "*#together", "--follow", "--max-depth", 1),
                "incomplete"))
        .containsExactly("true");
  }

  @OnEachJdk
  @Tag("slow")
  void virtualThreadsRunWhileTheirSchedulerIsTraced(Jdk jdk) throws Exception {
    assumeTrue(jdk.version() >= 21, "virtual threads need Java 21");
    Trace trace =
        Program.of(jdk, folder, Threads.class, "virtual", 5000)
            .withJvmOptions("-Xmx64m")
            .traceUnharmed("include=java.util.*:programs.*");

    assertThat(trace.count(EventType.RETURN, "work")).isEqualTo(5000);
  }

  @OnEachJdk
  void waitingForTheWriterKeepsInterruptAndPermit(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Threads.class, "signals").withJvmOptions("-Xmx16m");

    assertThat(program.traced("quiet").run())
        .isEqualTo(new Command.Result(0, "interrupted: true\n", ""));
    assertThat(program.trace().count(EventType.RETURN, "work")).isEqualTo(2_000_000);
  }

  @OnEachJdk
  void subclassesRenamesAndClearedThreadLocalsDoNotConfuse(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Threads.class, "awkward")
            .withJvmOptions(
                "-XX:+IgnoreUnrecognizedVMOptions", "--add-opens=java.base/java.lang=ALL-UNNAMED")
            .traceUnharmed();

    assertThat(trace.calls("work").stream().map(TraceEvent::threadName))
        .containsExactly("Thread-0", "first: name", "second");
    assertThat(trace.story("forgetAndRename"))
        .isEqualTo("Threads.forgetAndRename(Threads.work() Threads.work())");
    assertThat(
            trace.events(event -> "runs nothing traced".equals(event.threadName())).stream()
                .map(TraceEvent::type))
        .containsExactly(EventType.THREAD_START, EventType.THREAD_END);
  }
}
