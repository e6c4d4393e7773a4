package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Sources;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceInfo;
import io.tracer.model.TraceReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import programs.Catches;
import programs.Lifetimes;
import programs.Overloads;

class DetailsIT {
  @TempDir Path folder;

  @OnEachJdk
  void overloadsLinesAndClocksAreTheProgramsOwn(Jdk jdk) throws Exception {
    Program program = Program.of(jdk, folder, Overloads.class);
    long[] clocks =
        Stream.of(program.traced("").run().succeeded().out().trim().split(" ", -1))
            .mapToLong(Long::parseLong)
            .toArray();
    Trace trace = program.trace();

    assertThat(trace.events(EventType.CALL).stream().map(event -> event.call().method().name()))
        .containsExactly(
            "<clinit>", "main", "pick", "pick", "pick", "pick", "lambda$main$0", "pick");
    List<TraceEvent> picks = trace.calls("pick");
    String ofText = "(Ljava/lang/String;)[Ljava/lang/String;";
    assertThat(picks.stream().map(event -> event.call().method().descriptor()))
        .containsExactly("(I)I", ofText, "(I)I", "(I)I", ofText);
    assertThat(picks.get(0).line()).isEqualTo(Sources.line(Overloads.class, "first statement"));
    assertThat(picks.get(0).call().method().sourceFile()).isEqualTo("Overloads.java");
    int positive = Sources.line(Overloads.class, "positive");
    assertThat(
            trace.events(EventType.RETURN).stream()
                .filter(event -> "(I)I".equals(event.call().method().descriptor()))
                .map(TraceEvent::line))
        .containsExactly(positive, Sources.line(Overloads.class, "negative"), positive);
    assertThat(picks)
        .allSatisfy(event -> assertThat(event.stamp()).isBetween(clocks[0], clocks[1]));
    try (TraceReader reader = TraceReader.open(trace.path(), warning -> {})) {
      TraceInfo info = reader.info();
      assertThat(info.app()).isEqualTo("programs.Overloads");
      assertThat(info.startTime().plusNanos(clocks[1] - info.startStamp()).toEpochMilli())
          .isBetween(clocks[2] - 500, clocks[2] + 500);
    }
  }

  @OnEachJdk
  void onlyCatchBlocksThatWereWrittenAreHandleEvents(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Catches.class).traceUnharmed();

    assertThat(trace.story("written"))
        .isEqualTo(
            "Catches.written(Catches.raise(!NumberFormatException) catch IllegalArgumentException"
                + " Catches.raise(!ArithmeticException) catch ArithmeticException"
                + " Catches.raise(!IllegalStateException) catch Throwable)");
    assertThat(trace.events(EventType.HANDLE).get(0).thrownType())
        .isEqualTo("java.lang.NumberFormatException");
    assertThat(trace.events(EventType.HANDLE).get(0).line())
        .isEqualTo(Sources.line(Catches.class, "multi-catch") - 1);
    assertThat(trace.story("passThrough"))
        .isEqualTo(
            "Catches.passThrough(Resource.<init>() Catches.raise(!ArithmeticException) Resource.close(!IllegalStateException) !ArithmeticException)");
    List<TraceEvent> throwing = trace.events(EventType.THROW);
    assertThat(throwing.get(0).line()).isEqualTo(Sources.line(Catches.class, "thrown"));
    assertThat(throwing.get(throwing.size() - 1).line())
        .isEqualTo(Sources.line(Catches.class, "passed through"));
  }

  @OnEachJdk
  void objectsAreFollowedAndNeverKeptAlive(Jdk jdk) throws Exception {
    Trace trace = Program.of(jdk, folder, Lifetimes.class).traceUnharmed();

    List<TraceEvent> allocations = trace.events(EventType.OBJECT_ALLOCATION);
    assertThat(allocations.stream().map(event -> event.className().replaceFirst(".*\\$", "")))
        .containsExactly("Kept", "Kept", "Dropped", "Finalized");
    assertThat(trace.calls("touch").get(0).call().objectId())
        .as("the clone")
        .isEqualTo(allocations.get(1).objectId());
    assertThat(trace.calls("finalize").get(0).call().objectId())
        .isEqualTo(allocations.get(3).objectId());
    assertThat(trace.events(EventType.OBJECT_FREE).stream().map(TraceEvent::objectId))
        .contains(allocations.get(0).objectId(), allocations.get(2).objectId())
        .doesNotContain(allocations.get(1).objectId());
  }

  @OnEachJdk(since = 17)
  void everyLoadedClassHasItsLineAndTheAgentHasNone(Jdk jdk) throws Exception {
    Trace trace =
        Program.of(jdk, folder, Catches.class)
            .withJvmOptions("-Xlog:class+load:file=loaded.txt:none")
            .trace("");

    Set<String> noted =
        trace.events(EventType.CLASS_LOAD).stream()
            .map(TraceEvent::className)
            .collect(Collectors.toSet());
    List<String> loaded =
        Files.readAllLines(folder.resolve("loaded.txt")).stream()
            .map(line -> line.substring(0, line.indexOf(' ')))
            .toList();
    assertThat(loaded.subList(0, loaded.indexOf("programs.Catches$Resource") + 1))
        .contains("java.lang.Object", "java.util.concurrent.FutureTask")
        .filteredOn(
            name -> !name.contains("/") && !name.toLowerCase(Locale.ROOT).contains("tracer"))
        .filteredOn(name -> !name.contains(".$Proxy")) // The program has none; Byte Buddy does.
        .isSubsetOf(noted);
    assertThat(noted).noneMatch(name -> name.toLowerCase(Locale.ROOT).contains("tracer"));
    assertThat(trace.events(EventType.THREAD_START))
        .noneMatch(event -> event.threadName().contains("tracer"));
  }
}
