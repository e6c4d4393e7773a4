package io.tracer.converter.html;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one self-contained page. It reads the cases once, and keeps only bounded aggregates. */
public final class HtmlWriter implements LogWriter {
  private final Limits limits;

  public HtmlWriter() {
    this(Limits.DEFAULT);
  }

  HtmlWriter(Limits limits) {
    this.limits = limits;
  }

  @Override
  public void write(CaseLog log, OutputStream stream) throws IOException {
    Report report = new Report(log, limits);
    for (Case each : log.cases()) {
      new CaseWalk(report, each).walk();
    }
    TextOutput out = new TextOutput(stream);
    Page.write(out, data -> report.write(new Json(data)));
    out.flush();
  }
}
