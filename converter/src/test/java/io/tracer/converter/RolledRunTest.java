package io.tracer.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One run in three parts. Its main method spans all of them, and each request a seam. */
class RolledRunTest extends Converting {
  private static final long PART_NANOS = 100_000;
  private Path parts;
  private Path first;
  private Path second;
  private Path third;

  @BeforeEach
  void writeParts() throws IOException {
    parts = Files.createDirectory(folder.resolve("parts"));
    first =
        part(1)
            .enter("app.A.main")
            .call(ScriptedTrace.SERVLET)
            .enter(ScriptedTrace.SERVLET)
            .handOff(1)
            .finish(Format.ENDED_BY_ROLL);
    second =
        part(2)
            .stillIn("app.A.main", 1000)
            .stillIn(ScriptedTrace.SERVLET, 4000)
            .endOpening()
            .fail()
            .on(2)
            .begin(1)
            .call("app.A.task")
            .end()
            .on(1)
            .enter(ScriptedTrace.SERVLET)
            .finish(Format.ENDED_BY_ROLL);
    third =
        part(3)
            .stillIn("app.A.main", 1000)
            .stillIn(ScriptedTrace.SERVLET, PART_NANOS + 7000)
            .endOpening()
            .call("app.A.late")
            .exit()
            .exit()
            .finish();
  }

  @Test
  void partsInAnyOrderOrTheirFolderAreOneRun() throws Exception {
    assertThat(requests(third, first, second))
        .containsExactly(
            "Servlet.service 2 1000 returned returned false",
            "Servlet.service 3 98000 threw threw false",
            "A.task 4 1000 returned threw false",
            "Servlet.service 5 97000 returned returned false",
            "A.late 6 1000 returned returned false");
    assertThat(run("--strict", parts, "-"))
        .isEqualTo(run(third, first, second, "-"))
        .matches(joined -> joined.exitCode() == 0);
    assertThat(run("summary", "--json", parts).out()).contains("\"calls\": 6,", "\"openCalls\": 0");
  }

  @Test
  void theLibraryJoinsAFolderToo() throws Exception {
    assertThat(stories(Trace2Xes.read(parts, note -> {}, "--case=thread")))
        .containsExactly(
            "thread 1 (t1): main( service() service(!) service( late()))", "thread 2 (t2): task()");
  }

  @Test
  void aMissingPartIsNamedAndTheCallsAcrossItAreIncomplete() throws Exception {
    Files.delete(second);

    assertThat(run(parts, "-").err())
        .anyMatch(line -> line.contains("warning: " + third + ": part 2 is missing"));
    assertThat(run("--strict", parts, "-").exitCode()).isEqualTo(1);
    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, parts, "--case=thread"),
                "concept:name",
                "outcome",
                "incomplete",
                "case:incomplete"))
        .containsExactly(
            "A.main returned true true",
            "Servlet.service returned - true",
            "Servlet.service open true true",
            "Servlet.service returned true true",
            "A.late returned - true");
    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, parts, "--case", "request"),
                "case:outcome",
                "case:incomplete"))
        .containsExactly("returned false", "open true", "returned true", "returned true");
  }

  @Test
  void aCaseWhoseTaskMayHaveRunInAMissingPartIsIncomplete() throws Exception {
    Path before =
        part(1)
            .enter(ScriptedTrace.SERVLET)
            .handOff(1, HandOffKind.TIMER)
            .exit()
            .finish(Format.ENDED_BY_ROLL);
    Path after = part(3).endOpening().call(ScriptedTrace.SERVLET).finish();

    assertThat(
            CsvRows.cells(
                CsvRows.ofActivities(this, before, after, "--case", "request"), "case:incomplete"))
        .containsExactly("true", "false");
  }

  @Test
  void aCallHasOneIdentityWhicheverPartsAreConvertedWithIt() throws Exception {
    Set<String> calls = new HashSet<>();
    for (List<Path> some :
        List.of(
            List.of(first),
            List.of(second),
            List.of(third),
            List.of(first, second),
            List.of(second, third),
            List.of(first, third),
            List.of(parts))) {
      Object[] arguments =
          Stream.concat(some.stream(), Stream.of("--unique", "--case=thread")).toArray();
      calls.addAll(
          CsvRows.cells(
              CsvRows.ofActivities(this, arguments),
              "case:concept:name",
              "case:source",
              "concept:instance",
              "parentInstance",
              "concept:name"));
    }
    assertThat(calls).hasSize(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"emptied", "overwritten", "flipped"})
  void aDamagedPartIsAMissingOne(String damage) throws Exception {
    List<String> withoutIt = requests(first, third);
    byte[] bytes = Files.readAllBytes(second);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("details") - 40] ^= 0x10;
    Files.write(
        second, damage.equals("flipped") ? bytes : new byte[damage.equals("emptied") ? 0 : 999]);

    assertThat(requests(parts)).isEqualTo(withoutIt);
    assertThat(run(parts, "-").err())
        .anyMatch(line -> line.contains("warning: " + second) && line.endsWith("a missing part"));
    assertThat(run("--strict", parts, "-").exitCode()).isOne();
    assertThat(run("diff", parts, parts).exitCode()).isZero();
  }

  @Test
  void aDamagedFirstOrLastPartIsMissingTooButOneMustBeLeft() throws Exception {
    List<String> alone = requests(second);
    Files.write(first, new byte[0]);
    Files.write(third, new byte[0]);
    Files.delete(Path.of(third + Format.PENDING_DETAILS_SUFFIX));
    assertThat(requests(parts)).isEqualTo(alone);

    Files.write(second, new byte[0]);
    assertThat(run(parts, "-").exitCode()).isOne();
  }

  private List<String> requests(Object... inputs) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of(inputs));
    arguments.add("--case=request");
    return CsvRows.cells(
        CsvRows.ofActivities(this, arguments.toArray()),
        "concept:name",
        "concept:instance",
        "durationNanos",
        "outcome",
        "case:outcome",
        "case:incomplete");
  }

  private ScriptedTrace part(int number) throws IOException {
    return new ScriptedTrace(
        parts.resolve("run" + Format.partSuffix(number) + ".zip"),
        (number - 1) * PART_NANOS,
        Map.of(Format.KEY_RUN, "r", Format.KEY_PART, Integer.toString(number)));
  }
}
