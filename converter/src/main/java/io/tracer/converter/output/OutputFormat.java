package io.tracer.converter.output;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.csv.CsvWriter;
import io.tracer.converter.diagram.DiagramChoice;
import io.tracer.converter.diagram.DiagramWriter;
import io.tracer.converter.diagram.FlowsMarkdownWriter;
import io.tracer.converter.html.HtmlWriter;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.ocel.OcelWriter;
import io.tracer.converter.parquet.ParquetWriter;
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
  PARQUET(".parquet"),
  JSON(".json"),
  OCEL(".jsonocel"),
  HTML(".html"),
  MARKDOWN(".md"),
  MERMAID(".mmd"),
  PLANTUML(".puml");

  public final String extension;

  OutputFormat(String extension) {
    this.extension = extension;
  }

  public static Optional<OutputFormat> ofName(String fileName) {
    String lower = fileName.toLowerCase(Locale.ROOT);
    return Stream.of(values()).filter(format -> lower.endsWith(format.extension)).findFirst();
  }

  public LogWriter writer(Profile profile) {
    return writer(profile, DiagramChoice.NONE);
  }

  public LogWriter writer(Profile profile, DiagramChoice choice) {
    return switch (this) {
      case XES -> new XesWriter(profile, false);
      case XES_GZ -> new XesWriter(profile, true);
      case CSV -> new CsvWriter(profile);
      case PARQUET -> new ParquetWriter(profile);
      case JSON -> new PerfettoWriter();
      case OCEL -> new OcelWriter();
      case HTML -> new HtmlWriter();
      case MARKDOWN -> new FlowsMarkdownWriter(choice);
      case MERMAID -> DiagramWriter.mermaid(choice);
      case PLANTUML -> DiagramWriter.plantUml(choice);
    };
  }

  /** Tells whether the output's size is in proportion to the number of events. */
  public boolean growsWithEvents() {
    return this != HTML && !isDiagram();
  }

  public boolean isDiagram() {
    return this == MARKDOWN || this == MERMAID || this == PLANTUML;
  }

  /** Tells whether it shows routes or findings, which take a further look at each event. */
  public boolean showsFindings() {
    return this == HTML || this == MARKDOWN;
  }

  public boolean isXes() {
    return this == XES || this == XES_GZ;
  }

  /** Tells whether the profile changes what this format's writer does. */
  public boolean isShapedBy(Profile profile) {
    return isXes() || this == PARQUET || (this == CSV && profile == Profile.ACTIVITIES);
  }

  /** Returns how many calls may be open on one thread. */
  public int maxStack() {
    return this == JSON ? PerfettoWriter.MAX_DEPTH : Integer.MAX_VALUE;
  }
}
