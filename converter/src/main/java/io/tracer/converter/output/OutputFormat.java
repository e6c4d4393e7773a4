package io.tracer.converter.output;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.csv.CsvWriter;
import io.tracer.converter.html.HtmlWriter;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.perfetto.PerfettoWriter;
import io.tracer.converter.xes.XesWriter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The formats, by the extension that selects each. */
public enum OutputFormat {
  XES(".xes"),
  XES_GZ(".xes.gz"),
  CSV(".csv"),
  JSON(".json"),
  HTML(".html");

  public final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  public static Optional<OutputFormat> ofName(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    return Stream.of(values()).filter(format -> lower.endsWith(format.extension)).findFirst();
  }

  public LogWriter writer(Profile profile) {
    return switch (this) {
      case XES -> new XesWriter(profile, false);
      case XES_GZ -> new XesWriter(profile, true);
      case CSV -> new CsvWriter();
      case JSON -> new PerfettoWriter();
      case HTML -> new HtmlWriter();
    };
  }

  /** Tells whether the output's size is in proportion to the number of events. */
  public boolean growsWithEvents() {
    return this != HTML;
  }
}
