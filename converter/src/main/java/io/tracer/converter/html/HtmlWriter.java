package io.tracer.converter.html;

import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogWriter;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one self-contained page. It keeps only bounded aggregates of the cases. */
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
    Page.write(
        stream,
        json -> {
          json.startObject();
          new Report(log, limits).write(json);
          json.endObject();
        });
  }
}
