package io.tracer.e2e.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.e2e.support.Xes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A library needs only its own folder: the built converter knows nothing of these two. */
class MadeUpLibraryIT {
  private static Path agent;

  @TempDir Path folder;

  @BeforeAll
  static void addTheLibraries(@TempDir Path shared) throws Exception {
    agent = AgentWithLibraries.build(shared, "Parcel", "Scales");
  }

  /** Runs the program with the library in a jar of its own, under a prefix if there is one. */
  private Command.Result run(Jdk jdk, String prefix, String options, String... routes)
      throws Exception {
    UnaryOperator<String> relocated =
        name ->
            name.startsWith("programs/parcel/")
                ? prefix + name
                : name.replace("programs/PostOffice", "app/PostOffice");
    Path application = folder.resolve("app.jar");
    Path library = folder.resolve("parcel.jar");
    AgentWithLibraries.copyRenamed(jdk.programs(), "programs/PostOffice", application, relocated);
    AgentWithLibraries.copyRenamed(jdk.programs(), "programs/parcel/", library, relocated);
    List<Object> program =
        List.of(
            "-Xss256k",
            "-cp",
            Project.classPath(application, library),
            "app.PostOffice",
            List.of(routes));
    Command.Result traced =
        jdk.java(folder, "-javaagent:" + agent + "=out=trace.zip," + options, program)
            .run()
            .succeeded();
    assertThat(traced.out()).isEqualTo(jdk.java(folder, program).run().out());
    return traced;
  }

  private Trace trace() throws IOException {
    return Trace.checked(folder.resolve("trace.zip"));
  }

  @OnEachJdk
  void itsEntriesAreRequestsWithTheirAttributes(Jdk jdk) throws Exception {
    Command.Result result = run(jdk, "", "scope=app", "north", "", "a <b> & \"c\": d");

    XLog log = Activities.convert(folder, "--case", "request");
    assertThat(Activities.trees(log))
        .containsExactly("accept(send(weigh))", "!accept(!send(!weigh))", "accept(send(weigh))");
    assertThat(Activities.ofCases(log, "parcel.route"))
        .containsExactly("north", "", "a <b> & \"c\": d");
    assertThat(log.get(0))
        .map(event -> Xes.value(event, "role"))
        .containsExactly("request", null, "weighing");
    assertThat(Xes.value(log.get(0).get(2), "scales.grams")).isEqualTo("5");
    assertThat(trace().untraced())
        .containsExactly(
            "programs.parcel.Scales#calibrate: this version has no such method to hook, so the trace may lack the calibrations");
    assertThat(result.err()).contains("programs.parcel.Scales#calibrate");
  }

  @Test
  void aRelocatedCopyIsHookedAndTheAdvicesOwnCallsAreNotRecorded() throws Exception {
    run(Jdk.current(), "shaded/", "scope=all", "north");

    XLog log = Activities.convert(folder, "--case", "request");
    assertThat(Activities.trees(log)).containsExactly("accept(accept(send(weigh)))");
    assertThat(log.get(0))
        .map(event -> Xes.value(event, "parcel.route"))
        .containsExactly("north", null, null, null);
    assertThat(trace().calls("route")).isEmpty();
  }

  @Test
  void aFaultInAdviceIsCountedAndAFullStackHarmsNoLaterRequest() throws Exception {
    run(Jdk.current(), "", "scope=app", "thirteen long", "deep", "south");

    XLog log = Xes.convert(folder, "--case", "request", "--profile", "activities");
    assertThat(Activities.ofCases(log, "parcel.route"))
        .containsExactly("thirteen long", "deep", "south");
    assertThat(Activities.tree(log.get(2))).isEqualTo("accept(send(weigh))");
    assertThat(trace().untraced())
        .anyMatch(gap -> gap.contains("1 event lost to a fault") && gap.contains("unlucky"));
  }

  @Test
  void aCallThatIsSampledOutPassesItsAttributesToNoOther() throws Exception {
    run(Jdk.current(), "", "scope=app,trigger=*#send,sample=2", "a", "bb", "ccc", "dddd");

    XLog log = Activities.convert(folder, "--case", "call");
    assertThat(
            log.stream()
                .flatMap(List::stream)
                .map(
                    event ->
                        Xes.value(event, "parcel.route") + " " + Xes.value(event, "scales.grams")))
        .containsExactly("null null", "null 1", "null null", "null 3");
  }

  @Test
  void attributesSurviveRolling() throws Exception {
    String[] routes = IntStream.range(0, 6000).mapToObj(i -> "r" + i).toArray(String[]::new);
    run(Jdk.current(), "", "scope=app,roll=64k", routes);
    List<Path> parts;
    try (Stream<Path> files = Files.list(folder)) {
      parts = files.filter(file -> file.toString().endsWith(".zip")).toList();
    }

    Project.trace2xes(
            folder, "--strict", "--case", "request", "--profile", "activities", parts, "log.csv")
        .run()
        .succeeded();
    assertThat(parts).hasSizeGreaterThan(1);
    assertThat(
            Files.readAllLines(folder.resolve("log.csv")).stream()
                .filter(row -> row.matches(".*,request,.*,request,.*"))
                .map(row -> row.substring(row.lastIndexOf(',') + 1)))
        .containsExactly(routes);
  }
}
