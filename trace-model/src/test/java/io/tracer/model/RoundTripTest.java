package io.tracer.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.TraceChecker;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenClass;
import io.tracer.model.internal.write.WrittenThread;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoundTripTest {
  @TempDir Path folder;

  @Test
  void whatIsWrittenIsReadAndKeepsThePromises() throws Exception {
    Path file = folder.resolve("t.zip");
    for (long seed = 0; seed < 30; seed++) {
      List<String> expected = RandomTrace.write(file, seed, 2000).expected;

      Archives.Read read = Archives.read(file);
      assertThat(read.described()).as("seed %d", seed).containsExactlyElementsOf(expected);
      assertThat(read.warnings()).isEmpty();
      assertThat(TraceChecker.check(file, 1)).isEmpty();
    }
    Archives.assertThatUnzipAccepts(file);
  }

  @Test
  void tiedAndLateStampsMoveOnByANanosecond() throws Exception {
    Path file = folder.resolve("t.zip");
    try (TraceWriter writer = Archives.writer(file, 100)) {
      WrittenThread thread = new WrittenThread(1);
      writer.entered(200, thread, writer.definitions().method("a/B", "f", "()V", "", 0), 0, null);
      writer.returned(150, thread, 0, null);
      writer.finish(0, Format.ENDED_BY_EXIT);
    }

    assertThat(new String(Archives.unzip(file).get("trace"), UTF_8))
        .isEqualTo(
            "VS:100\nVI:100\nTB:199:1\nCL:199:a/B\nMN:200:1:a/B:f:0\nMX:201:1:a/B:f\nVD:201\n");
    try (TraceReader reader = TraceReader.open(file, warning -> {})) {
      assertThat(reader.info().app()).isEqualTo("a: b");
      assertThat(reader.info().startTime()).isEqualTo("2026-01-02T03:04:05.678Z");
    }
  }

  @Test
  @Tag("slow")
  void anEntryPastFourGibibytesOpensInUnzip() throws Exception {
    Path file = folder.resolve("t.zip");
    try (TraceWriter writer = Archives.writer(file, 0)) {
      WrittenClass type = writer.definitions().type("x".repeat(30_000));
      for (int line = 0; line < 144_000; line++) {
        writer.classLoaded(line, type);
        if (line % 100 == 0) {
          writer.output().flush();
        }
      }
      writer.finish(0, Format.ENDED_BY_EXIT);
    }

    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(zip.getEntry("trace").getSize()).isGreaterThan(1L << 32);
    }
    Archives.assertThatUnzipAccepts(file);
  }
}
