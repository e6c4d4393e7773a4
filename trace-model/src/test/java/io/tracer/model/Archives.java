package io.tracer.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.model.internal.write.TraceWriter;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Builds, takes apart and reads archives for tests. */
final class Archives {
  /** A trace as another tool would write it. */
  static final String PLAIN =
      """
      VS:1000
      VI:1010
      CL:1020:bank/Düsseldorf
      TB:1030:1
      MN:1040:1:bank/Düsseldorf:<init>:5
      OA:1050:bank/Düsseldorf:5
      MX:1060:1:bank/Düsseldorf:<init>
      MN:1070:1:bank/Düsseldorf:open:5
      MN:1080:1:bank/Düsseldorf:verify:0
      FP:1090:1:bank/Düsseldorf:verify
      MX:1100:1:bank/Düsseldorf:open
      OF:1110:bank/Düsseldorf:5
      TE:1120:1
      VD:1130
      """;

  record Read(List<TraceEvent> events, List<String> warnings) {
    List<String> described() {
      return events.stream().map(RandomTrace::describe).filter(Objects::nonNull).toList();
    }
  }

  private Archives() {}

  static TraceWriter writer(Path file, long start) throws IOException {
    Files.deleteIfExists(file);
    return new TraceWriter(
        file.toFile(),
        new RandomAccessFile(file.toFile(), "rw"),
        start,
        Instant.parse("2026-01-02T03:04:05.678Z"),
        Map.of("app", "a: b"));
  }

  static Read read(Path file) throws IOException {
    Read read = new Read(new ArrayList<>(), new ArrayList<>());
    try (TraceReader reader = TraceReader.open(file, read.warnings::add)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        read.events.add(event);
      }
    }
    return read;
  }

  static Map<String, byte[]> unzip(Path file) throws IOException {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(file))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        entries.put(entry.getName(), in.readAllBytes());
      }
    }
    return entries;
  }

  static Path zip(Path file, Map<String, byte[]> entries) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        out.putNextEntry(new ZipEntry(entry.getKey()));
        out.write(entry.getValue());
      }
    }
    return file;
  }

  static Path edit(Path file, Path edited, String entry, UnaryOperator<String> change)
      throws IOException {
    Map<String, byte[]> entries = unzip(file);
    entries.put(entry, change.apply(new String(entries.get(entry), UTF_8)).getBytes(UTF_8));
    return zip(edited, entries);
  }

  static void assertThatUnzipAccepts(Path file) throws IOException, InterruptedException {
    assumeTrue(Files.exists(Path.of("/usr/bin/unzip")), "unzip is not installed");
    Process unzip =
        new ProcessBuilder("unzip", "-tq", file.toString()).redirectErrorStream(true).start();
    assertThat(new String(unzip.getInputStream().readAllBytes(), UTF_8))
        .startsWith("No errors detected");
    assertThat(unzip.waitFor()).isZero();
  }
}
