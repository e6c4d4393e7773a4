package io.tracer.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenThread;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class EditedTraceTest {
  @TempDir Path folder;

  private Archives.Read read(byte[] trace) throws IOException {
    return Archives.read(Archives.zip(folder.resolve("edited.trace"), Map.of("trace", trace)));
  }

  private Archives.Read read(String trace) throws IOException {
    return read(trace.getBytes(UTF_8));
  }

  static Stream<Arguments> savedByAnEditor() {
    String plain = Archives.PLAIN;
    String marked = (char) 0xfeff + plain;
    return Stream.of(
        Arguments.of(plain.replace("\n", "\r\n"), "UTF-8"),
        Arguments.of(plain.replace("\n", "\r"), "UTF-8"),
        Arguments.of("\n" + plain.replace("\n", " \t\n\n"), "UTF-8"),
        Arguments.of(plain.strip(), "UTF-8"),
        Arguments.of(plain.replace('/', '.'), "UTF-8"),
        Arguments.of(
            plain
                .replace("open:5", "open:05")
                .replace("1:bank/Düsseldorf:open\n", "1:bank.Düsseldorf:open\n"),
            "UTF-8"),
        Arguments.of(marked, "UTF-8"),
        Arguments.of(marked.replace("\n", "\r\n"), "UTF-16LE"),
        Arguments.of(marked, "UTF-16BE"),
        Arguments.of(marked, "UTF-32LE"),
        Arguments.of(plain, "UTF-16LE"),
        Arguments.of(plain, "UTF-16BE"));
  }

  @ParameterizedTest(name = "[{index}] {1}")
  @MethodSource
  void savedByAnEditor(String text, String charset) throws Exception {
    Archives.Read read = read(text.getBytes(Charset.forName(charset)));

    assertThat(read.warnings()).isEmpty();
    assertThat(read.described())
        .isEqualTo(read(Archives.PLAIN).described())
        .contains("THROW 1090 null bank.Düsseldorf.verifynull from 1080 line 0 null null");
  }

  @Test
  void zippedAgainOrUnzippedItKeepsItsDetails() throws Exception {
    List<String> expected = RandomTrace.write(folder.resolve("t.zip"), 2, 200).expected;
    Map<String, byte[]> rezipped = new TreeMap<>();
    Path unzipped = Files.createDirectory(folder.resolve("unzipped"));
    for (Map.Entry<String, byte[]> entry : Archives.unzip(folder.resolve("t.zip")).entrySet()) {
      rezipped.put(
          "../../my run/" + entry.getKey(),
          new String(entry.getValue(), UTF_8).replace("\n", "\r\n").getBytes(UTF_8));
      rezipped.put("__MACOSX/my run/" + entry.getKey(), new byte[] {0, 5});
      Files.write(unzipped.resolve(entry.getKey()), entry.getValue());
    }

    for (Path form :
        List.of(
            Archives.zip(folder.resolve("again"), rezipped), unzipped, unzipped.resolve("trace"))) {
      assertThat(Archives.read(form).described()).isEqualTo(expected);
      assertThat(Archives.read(form).warnings()).isEmpty();
    }
  }

  @Test
  void withLinesDeletedCallsStayNestedAndKeepOnlyTheirOwnDetails() throws Exception {
    Path original = folder.resolve("t.zip");
    for (long seed = 0; seed < 40; seed++) {
      Set<String> expected = Set.copyOf(RandomTrace.write(original, seed, 400).expected);
      Random random = new Random(seed);
      Path edited =
          Archives.edit(
              original,
              folder.resolve("edited.zip"),
              "trace",
              trace ->
                  trace
                      .lines()
                      .filter(line -> !line.matches("(MN|MX|FP).*") || random.nextInt(8) > 0)
                      .collect(Collectors.joining("\n")));

      Archives.Read read = Archives.read(edited);

      assertThat(read.warnings()).isNotEmpty();
      Map<Long, ArrayDeque<Call>> stacks = new HashMap<>();
      for (TraceEvent event : read.events()) {
        ArrayDeque<Call> stack =
            stacks.computeIfAbsent(event.threadId(), unused -> new ArrayDeque<>());
        switch (event.type()) {
          case CALL -> stack.push(event.call());
          case RETURN, THROW -> assertThat(stack.pop()).isSameAs(event.call());
          case HANDLE -> assertThat(stack.peek()).isSameAs(event.call());
          default -> {}
        }
        // In plain recursion a bare MX has only its name to go by; all else names its call.
        boolean bare = event.type() == EventType.RETURN && event.result() == null;
        if (bare && !event.isInferred()) {
          String upToCall = RandomTrace.describe(event).replaceFirst("(?s) from -?\\d+ line.*", "");
          assertThat(expected).as("seed %d", seed).anyMatch(each -> each.startsWith(upToCall));
        } else if (!bare && event.type() != EventType.CLASS_LOAD) {
          assertThat(expected).as("seed %d", seed).contains(RandomTrace.describe(event));
        }
      }
    }
  }

  @Test
  void aReturnWhoseStampWasEditedGetsNoOtherReturnsLine() throws Exception {
    Path file = folder.resolve("t.zip");
    try (TraceWriter writer = Archives.writer(file, 0)) {
      WrittenThread thread = new WrittenThread(1);
      for (int call = 1; call <= 3; call++) {
        writer.entered(
            100L * call, thread, writer.definitions().method("A", "f", "()V", "", 0), 0, null);
        writer.returned(100L * call + 50, thread, Math.min(call, 2), null);
      }
      writer.finish(400, Format.ENDED_BY_EXIT);
    }

    Path edited =
        Archives.edit(
            file, folder.resolve("e.zip"), "trace", trace -> trace.replace("MX:250", "MX:240"));
    assertThat(Archives.read(edited).events())
        .filteredOn(event -> event.type() == EventType.RETURN)
        .map(TraceEvent::line)
        .containsExactly(1, 0, 2);
  }

  @Test
  void aWholeCallDeletedIsNoticedToo() throws Exception {
    Path file = folder.resolve("t.zip");
    try (TraceWriter writer = Archives.writer(file, 0)) {
      WrittenThread thread = new WrittenThread(1);
      writer.entered(10, thread, writer.definitions().method("A", "f", "()V", "", 0), 0, null);
      writer.returned(20, thread, 0, null);
      writer.finish(30, Format.ENDED_BY_EXIT);
    }

    assertThat(
            Archives.read(
                    Archives.edit(
                        file,
                        folder.resolve("e.zip"),
                        "trace",
                        trace -> trace.replaceAll("M[NX].*\n", "")))
                .warnings())
        .singleElement()
        .asString()
        .endsWith("the trace was edited: 2 lines missing");
  }

  @Test
  void shiftedStampsLoseTheirDetailsRatherThanGetOthers() throws Exception {
    RandomTrace.write(folder.resolve("t.zip"), 1, 100);
    Path shifted =
        Archives.edit(
            folder.resolve("t.zip"),
            folder.resolve("e.zip"),
            "trace",
            trace ->
                Pattern.compile("(?m)(?<=^..:)\\d+")
                    .matcher(trace)
                    .replaceAll(stamp -> Long.toString(Long.parseLong(stamp.group()) - 2_000_000)));

    Archives.Read read = Archives.read(shifted);

    assertThat(read.warnings()).singleElement().asString().contains("another stamp");
    assertThat(read.events())
        .anyMatch(event -> event.stamp() < 0)
        .allMatch(event -> event.line() == 0);
  }

  @Test
  void unknownLinesAreSkippedWithOneCountedWarning() throws Exception {
    Archives.Read read = read(Archives.PLAIN.replace("TB:", "# note\nZZ:1:x\nMD:1:2\nTB:"));

    assertThat(read.warnings())
        .singleElement()
        .asString()
        .endsWith("skipped 3 lines of unknown type (first at line 4)");
    assertThat(read.described()).isEqualTo(read(Archives.PLAIN).described());
  }

  @Test
  void badInputIsRefusedByLineAndCause() {
    assertThatThrownBy(() -> read(Archives.PLAIN.getBytes(ISO_8859_1)))
        .hasMessageContaining("line 3: the text is not UTF-8");
    assertThatThrownBy(() -> read(Archives.PLAIN.replace("1080", "1O80")))
        .hasMessageContaining("line 9: '1O80' is not a 64-bit whole number");
    assertThatThrownBy(() -> read(Archives.PLAIN.replace("verify:0", "verify")))
        .hasMessageContaining("line 9: MN needs 6 fields, not 5");
    assertThatThrownBy(() -> read(Archives.PLAIN + Archives.PLAIN))
        .hasMessageContaining("line 15: a second trace starts here");
    assertThatThrownBy(() -> read("Dear reader,\n")).hasMessageContaining("not a trace");
    assertThatThrownBy(() -> read("VS:1\nCL:2:" + "x".repeat(2 << 20)))
        .hasMessageContaining("line 2: longer than the limit of 1 MiB");
    assertThatThrownBy(() -> Archives.read(folder.resolve("absent")))
        .hasMessageEndingWith("absent: no such file or folder");
    assertThatThrownBy(
            () -> Archives.read(Archives.zip(folder.resolve("z"), Map.of("other", new byte[0]))))
        .hasMessageEndingWith("nothing named 'trace'");
    assertThatThrownBy(
            () ->
                Archives.read(
                    Archives.zip(
                        folder.resolve("z"),
                        Map.of("a/trace", new byte[0], "b/trace", new byte[0]))))
        .hasMessageContaining("holds 2 traces");
  }
}
