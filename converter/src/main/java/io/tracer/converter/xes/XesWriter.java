package io.tracer.converter.xes;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.gzip.LineGzipStream;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.WriteBehind;
import java.io.IOException;
import java.io.OutputStream;

/** Writes XES, plain or as one gzip member. */
public record XesWriter(Profile profile, boolean compressed) implements LogWriter {
  @Override
  public void write(CaseLog log, OutputStream out) throws IOException {
    if (!compressed) {
      serialize(log, out);
      return;
    }
    LineGzipStream gzip = new LineGzipStream(out);
    serialize(log, gzip);
    gzip.finish();
  }

  private void serialize(CaseLog log, OutputStream out) throws IOException {
    try (LazyLog lazy = LazyLog.of(log, profile);
        WriteBehind behind = new WriteBehind(out)) {
      new StreamingXesSerializer().serialize(lazy, behind);
    }
  }
}
