package io.tracer.e2e.support;

import io.tracer.converter.xes.Extensions;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.deckfour.xes.extension.XExtensionManager;
import org.deckfour.xes.in.XesXmlParser;
import org.deckfour.xes.model.XAttributable;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;

/** Reads logs back with OpenXES's own parser, offline. */
public final class Xes {
  private Xes() {}

  public static XLog parse(Path file) throws Exception {
    Extensions.all().forEach(XExtensionManager.instance()::register);
    try (InputStream in = Files.newInputStream(file)) {
      boolean zipped = file.toString().endsWith(".gz");
      return new XesXmlParser().parse(zipped ? new GZIPInputStream(in) : in).get(0);
    }
  }

  /** Converts {@code trace.zip} in the folder with the launcher, and parses the result. */
  public static XLog convert(Path folder, Object... options) throws Exception {
    Project.trace2xes(folder, List.of(options), "trace.zip", "log.xes").run().succeeded();
    return parse(folder.resolve("log.xes"));
  }

  /** Returns an attribute's value, or null if there is none. */
  public static String value(XAttributable holder, String key) {
    XAttribute attribute = holder.getAttributes().get(key);
    return attribute == null ? null : attribute.toString();
  }

  public static List<XEvent> events(XLog log) {
    return log.stream().flatMap(List::stream).toList();
  }
}
