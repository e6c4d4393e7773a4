package com.acme.mining;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Joiner;
import io.tracer.converter.Trace2Xes;
import io.tracer.model.EventType;
import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import org.deckfour.xes.extension.XExtensionManager;
import org.deckfour.xes.extension.std.XConceptExtension;
import org.deckfour.xes.extension.std.XTimeExtension;
import org.deckfour.xes.in.XesXmlParser;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.out.XesXmlSerializer;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ReadingIT {
  private static final Path TRACE = Path.of("target/trace.zip");

  @Test
  void traceModelStreamsTheEvents() throws IOException {
    List<String> called = new ArrayList<>();
    try (TraceReader reader = TraceReader.open(TRACE, System.err::println)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        if (event.type() == EventType.CALL) {
          called.add(event.call().method().name());
        }
      }
    }

    assertTrue(called.containsAll(List.of("greetsEveryone", "call", "greet")), called.toString());
  }

  @Test
  void theConverterGivesAnOpenXesLog() throws IOException {
    XLog log = Trace2Xes.read(TRACE, System.err::println, "--case-method", "*.Greeter#greet");

    String greet = "com.acme.mining.Greeter.greet(java.lang.String)";
    assertEquals(1, log.size());
    assertEquals(List.of(greet, greet), names(log));
  }

  @Test
  void openXesWritesAndParsesIt() throws Exception {
    XLog log = Trace2Xes.read(TRACE);
    // Or the parser would download their definitions.
    log.getExtensions().forEach(XExtensionManager.instance()::register);

    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    new XesXmlSerializer().serialize(log, xml);
    XLog parsed = new XesXmlParser().parse(new ByteArrayInputStream(xml.toByteArray())).get(0);

    assertEquals(names(log), names(parsed));
    assertEquals(times(log), times(parsed));
  }

  @Test
  void nothingElseReachesTheClassPath() {
    assertEquals("4.7.6", CommandLine.class.getPackage().getImplementationVersion());
    assertTrue(Joiner.class.getResource("Joiner.class").getPath().contains("guava-33.5.0"));
    for (String bundled : List.of("de/uni/freiburg", "javax/xml/bind", "org/objectweb/asm")) {
      assertNull(ClassLoader.getSystemResource(bundled), bundled);
    }
  }

  private static List<String> names(XLog log) {
    return log.stream()
        .flatMap(List::stream)
        .map(XConceptExtension.instance()::extractName)
        .toList();
  }

  private static List<Date> times(XLog log) {
    return log.stream()
        .flatMap(List::stream)
        .map(XTimeExtension.instance()::extractTimestamp)
        .toList();
  }
}
