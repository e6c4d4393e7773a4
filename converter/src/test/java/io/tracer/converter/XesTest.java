package io.tracer.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.converter.xes.StreamingXesSerializer;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.assertj.core.data.Offset;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.XAttributeLiteral;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Test;

class XesTest extends Converting {
  private static final long[][] SPECIFICATIONS_SAMPLES = {
    {20, 0, 60, 1, 0, 2 << 20, 1 << 30},
    {37, 34, 159, 1, 0, 6 << 20, 1 << 30},
    {129, 57, 203, 2, 1, 15 << 20, 1 << 30},
    {231, 57, 255, 2, 1, 16 << 20, 1 << 30}
  };

  @Test
  void whatATraceDoesNotSayIsLeftOut() throws Exception {
    Path trace = plain("t", TRACE);
    XLog log = convert(trace);

    assertThat(log.get(1).get(2).getAttributes().keySet())
        .containsExactlyInAnyOrderElementsOf(
            log.getGlobalEventAttributes().stream().map(XAttribute::getKey).toList());
    assertThat(values(log.get(1), "concept:name"))
        .containsExactly("lib.Worker.run", "app.Cart.add", "app.Cart.add");
    assertThat(values(log.get(1), "lifecycle:transition"))
        .containsExactly("start", "start", "ate_abort");
    assertThat(run(trace, "-").out())
        .contains("<date key=\"time:timestamp\" value=\"2026-03-04T05:06:07.005Z\"/>");
    assertThat(run(trace, "-").err())
        .singleElement()
        .asString()
        .contains("note:", "modification time");
  }

  @Test
  void loadsFollowTheSpecificationsFormula() throws Exception {
    XTrace trace = convert(recorded("r.zip", List.of("main"), SPECIFICATIONS_SAMPLES)).get(0);

    assertThat(
            values(trace, "swtelemetry:cpuLoadUser").stream()
                .mapToDouble(Double::parseDouble)
                .toArray())
        .containsExactly(new double[] {0.25, 0.113, 0.579, 0.662}, Offset.offset(0.0005));
    assertThat(values(trace, "swtelemetry:cpuLoadKernel"))
        .containsExactly("0.0", "0.226667", "0.144654", "0.0");
    assertThat(values(trace, "swtelemetry:memoryLoad")).endsWith("0.015625");
    assertThat(values(trace, "swtelemetry:cpuTotalIdle"))
        .containsExactly("60", "159", "203", "255");
  }

  @Test
  void loadsAreNeverNanAndUnknownTimesAreLeftOut() throws Exception {
    long[] zero = {0, 0, 0, 1, 0, 0, 0};
    long[] busy = {10, 0, 0, 1, 0, 0, 0};
    XTrace trace =
        convert(
                recorded(
                    "r.zip",
                    List.of("main"),
                    zero,
                    busy,
                    busy,
                    new long[] {-1, -1, -1, 3, 0, 1, 2}))
            .get(0);

    assertThat(values(trace, "swtelemetry:cpuLoadUser")).containsExactly("0.0", "1.0", "1.0", null);
    assertThat(values(trace, "swtelemetry:memoryLoad")).containsExactly("0.0", "0.0", "0.0", "0.5");
    assertThat(run("--no-telemetry", folder.resolve("r.zip"), "-").out())
        .contains("<event>")
        .doesNotContain("swtelemetry");
  }

  @Test
  void flatHasNeitherListsNorNestedAttributes() throws Exception {
    XEvent call = convert("--profile=flat", recorded("r.zip", List.of("a", "b"))).get(0).get(0);

    assertThat(Stream.of("param1", "param2", "param2Type").map(key -> value(call, key)))
        .containsExactly("a", "b", "java.lang.String");
    assertThat(call.getAttributes().values())
        .noneMatch(each -> each instanceof XAttributeList || each.hasAttributes());
  }

  @Test
  void statechartCompletesThrowsAndHasNoCallSites() throws Exception {
    XTrace trace = convert("--profile=statechart", recorded("r.zip", List.of("main"))).get(0);

    assertThat(values(trace, "swevent:type")).containsExactly("call", "handle", "throws");
    assertThat(values(trace, "lifecycle:transition"))
        .containsExactly("start", "reassign", "complete");
    assertThat(
            Stream.of(
                    "apploc:joinpoint",
                    "apploc:filename",
                    "apploc:linenr",
                    "apprun:threadid",
                    "apprun:nanotime")
                .map(key -> value(trace.get(2), key)))
        .containsExactly("a.B.f(int)", "a/B.java", "8", "1", "4000");
  }

  @Test
  void gzipHoldsTheSameBytesAndOneElementStandsOnEachLine() throws Exception {
    Path trace = recorded("r.zip", List.of("two\nlines <b>"), SPECIFICATIONS_SAMPLES);
    run(trace, folder.resolve("log.XES.gz"));

    try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("log.XES.gz")))) {
      String xes = new String(in.readAllBytes(), UTF_8);
      assertThat(xes)
          .isEqualTo(run(trace, "-").out())
          .contains("<list key=\"swevent:params\">\n<values>\n");
      assertThat(xes.lines()).allMatch(line -> line.matches("<[^<>]+>"));
    }
  }

  @Test
  void aMissingExitIsMarkedAndStrictRefusesIt() throws Exception {
    Path edited = plain("t", TRACE.replace("MX:12000000:1:lib/Log:write\n", ""));

    assertThat(values(convert(edited).get(0), "inferred")).containsOnlyOnce("true");
    assertThat(run("--strict", edited, "-"))
        .matches(
            outcome ->
                outcome.exitCode() == 1 && outcome.err().size() == 1 && outcome.out().isEmpty());
  }

  @Test
  void theLibraryGivesAnOrdinaryLogWithTheSameContent() throws Exception {
    Path trace = recorded("r.zip", List.of("a"), SPECIFICATIONS_SAMPLES);
    XLog log = Trace2Xes.read(trace);

    ByteArrayOutputStream written = new ByteArrayOutputStream();
    new StreamingXesSerializer().serialize(log, written);
    assertThat(written.toString(UTF_8).lines().sorted())
        .containsExactlyElementsOf(run(trace, "-").out().lines().sorted().toList());
    ((XAttributeLiteral) log.get(0).get(0).getAttributes().get("concept:name")).setValue("renamed");
    assertThat(values(log.get(0), "concept:name"))
        .containsExactly("renamed", "x.Y.g()", "a.B.f(int)", "a.B.f(int)");
    assertThat(Trace2Xes.read(plain("t", TRACE), note -> {}, "--case", "run").size()).isEqualTo(1);
    assertThatThrownBy(() -> Trace2Xes.read(trace, note -> {}, "--case", "x"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
