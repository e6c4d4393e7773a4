package io.tracer.converter.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one sequence diagram. */
public final class DiagramWriter implements LogWriter {
  private final DiagramSyntax syntax;
  private final DiagramChoice choice;

  private DiagramWriter(DiagramSyntax syntax, DiagramChoice choice) {
    this.syntax = syntax;
    this.choice = choice;
  }

  public static DiagramWriter mermaid(DiagramChoice choice) {
    return new DiagramWriter(new MermaidSyntax(), choice);
  }

  public static DiagramWriter plantUml(DiagramChoice choice) {
    return new DiagramWriter(new PlantUmlSyntax(), choice);
  }

  @Override
  public void write(CaseLog log, OutputStream out) throws IOException {
    DiagramChoice.Picked picked = choice.pick(log);
    String text = syntax.fit(arrows -> FlowDrawing.of(picked.variant(), picked.title(), arrows));
    out.write(text.getBytes(UTF_8));
  }
}
