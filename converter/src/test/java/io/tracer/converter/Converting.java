package io.tracer.converter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.cli.Main;
import io.tracer.converter.cli.Terminal;
import io.tracer.converter.xes.Extensions;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenThread;
import io.tracer.model.internal.write.WrittenValues;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.deckfour.xes.extension.XExtensionManager;
import org.deckfour.xes.in.XesXmlParser;
import org.deckfour.xes.model.XAttributable;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command line in this JVM, on traces in a temporary folder. */
abstract class Converting {
  /** Two threads, a throw, recursion, two objects, and a call that never ends. Stamps are in ms. */
  static final String TRACE =
      """
      VS:0
      VI:0
      TB:0:1
      MN:1:1:app/Main:main:0
      TB:2:2
      MN:3:1:app/Cart:<init>:7
      OA:3:app/BigCart:7
      MX:4:1:app/Cart:<init>
      MN:5:2:lib/Worker:run:8
      MN:6:1:app/Cart:add:7
      MN:7:2:app/Cart:add:7
      MN:8:1:lib/Log:write:0
      MN:9:1:app/Cart:add:7
      MX:10:1:app/Cart:add
      FP:11:2:app/Cart:add
      MX:12:1:lib/Log:write
      MX:13:1:app/Cart:add
      MX:14:1:app/Main:main
      VD:15
      """
          .replaceAll("(?m)^(..:\\d+)", "$1000000");

  @TempDir Path folder;

  record Outcome(int exitCode, String out, List<String> err) {}

  Path plain(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    return Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2026-03-04T05:06:07Z")));
  }

  /** One call with these arguments, which catches an exception, and telemetry before each event. */
  Path recorded(String name, List<String> arguments, long[]... samples) throws IOException {
    File file = folder.resolve(name).toFile();
    try (TraceWriter writer =
        new TraceWriter(
            file,
            new RandomAccessFile(file, "rw"),
            0,
            Instant.parse("2026-03-04T05:06:08Z"),
            Map.of("app", "App", "node", "n1"))) {
      WrittenThread thread = new WrittenThread(1);
      WrittenValues values = new WrittenValues();
      for (String argument : arguments) {
        values.nextText().append(argument);
        values.add("java.lang.String");
      }
      writer.threadNamed(0, thread, arguments.get(0));
      List<Runnable> events =
          List.of(
              () ->
                  writer.entered(
                      1000,
                      thread,
                      writer.definitions().method("a/B", "f", "(I)V", "B.java", 5),
                      0,
                      values),
              () ->
                  writer.calling(
                      2000, thread, writer.definitions().site("x/Y", "g", "()V", 6), 0, null),
              () -> writer.handled(3000, thread, 7, "x/Oops", "java/lang/Exception"),
              () -> writer.threw(4000, thread, 8, "x/Oops"));
      for (int i = 0; i < events.size(); i++) {
        if (i < samples.length) {
          writer.sampled(i * 1000L + 500, samples[i], 0, samples[i].length);
        }
        events.get(i).run();
      }
      writer.finish(5000, Format.ENDED_BY_EXIT);
    }
    return file.toPath();
  }

  Outcome run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode =
        Main.run(
            new Terminal(out, err, false),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8).lines().toList());
  }

  /** Converts, and reads the result back with OpenXES's own parser. */
  XLog convert(Object... inputsAndOptions) throws Exception {
    Outcome outcome = run(Stream.concat(Stream.of(inputsAndOptions), Stream.of("-")).toArray());
    assertThat(outcome.exitCode()).as("%s", outcome.err()).isZero();
    return parse(new ByteArrayInputStream(outcome.out().getBytes(UTF_8)));
  }

  static XLog parse(InputStream in) throws Exception {
    Extensions.all().forEach(XExtensionManager.instance()::register);
    return new XesXmlParser().parse(in).get(0);
  }

  static String value(XAttributable holder, String key) {
    return Objects.toString(holder.getAttributes().get(key), null);
  }

  static List<String> values(XTrace trace, String key) {
    return trace.stream().map(event -> value(event, key)).toList();
  }

  /** Returns each case as {@code name: main( add( ) !) ...}, with the dots if it is incomplete. */
  static List<String> stories(XLog log) {
    List<String> stories = new ArrayList<>();
    for (XTrace trace : log) {
      StringBuilder story = new StringBuilder(value(trace, "concept:name")).append(':');
      for (XEvent event : trace) {
        story.append(
            switch (value(event, "swevent:type")) {
              case "call" -> " " + value(event, "swevent:callee-method") + "(";
              case "return" -> ")";
              case "throws" -> "!)";
              default -> " " + value(event, "swevent:type");
            });
      }
      stories.add(story + (value(trace, "incomplete").equals("true") ? " ..." : ""));
    }
    return stories;
  }
}
