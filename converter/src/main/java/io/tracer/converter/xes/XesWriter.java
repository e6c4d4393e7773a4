package io.tracer.converter.xes;

import io.tracer.converter.attributes.Profile;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogWriter;
import io.tracer.converter.text.WriteBehind;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** Writes XES, plain or as one gzip member. */
public record XesWriter(Profile profile, boolean compressed) implements LogWriter {
  @Override
  public void write(CaseLog log, OutputStream out) throws IOException {
    if (!compressed) {
      serialize(log, out);
      return;
    }
    Gzip gzip = new Gzip(out);
    try {
      serialize(log, gzip);
      gzip.finish();
    } finally {
      gzip.release();
    }
  }

  private void serialize(CaseLog log, OutputStream out) throws IOException {
    try (LazyLog lazy = LazyLog.of(log, profile);
        WriteBehind behind = new WriteBehind(out)) {
      new StreamingXesSerializer().serialize(lazy, behind);
    }
  }

  private static final class Gzip extends GZIPOutputStream {
    private static final int LEVEL = 3;

    Gzip(OutputStream out) throws IOException {
      super(out, 64 << 10);
      def.setLevel(LEVEL);
    }

    void release() {
      def.end();
    }
  }
}
