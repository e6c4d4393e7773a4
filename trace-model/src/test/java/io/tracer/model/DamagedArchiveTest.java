package io.tracer.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.read.TraceChecker;
import io.tracer.model.internal.read.TraceRepairer;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenThread;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedArchiveTest {
  @TempDir Path folder;
  private Path damaged;
  private byte[] whole;
  private List<String> expected;

  @BeforeEach
  void writeTrace() throws IOException {
    damaged = folder.resolve("damaged.zip");
    expected = RandomTrace.write(damaged, 1, 300).expected;
    whole = Files.readAllBytes(damaged);
  }

  @Test
  void cutAnywhereItGivesAnErrorOrAPrefixWithAWarning() throws Exception {
    List<String> bare = withoutDetails(Archives.read(damaged));
    int prefixes = 0;
    for (int length = 0;
        length < whole.length;
        length += length < 400 || length > whole.length - 300 ? 1 : 13) {
      Files.write(damaged, Arrays.copyOf(whole, length));
      Archives.Read read = readOrNull();
      if (read != null) {
        prefixes++;
        List<String> lines = withoutDetails(read);
        assertThat(lines).as("cut at %d", length).isEqualTo(bare.subList(0, lines.size()));
        assertThat(read.warnings()).as("cut at %d", length).isNotEmpty();
        assertThat(read.events())
            .allMatch(event -> event.line() == 0 || expected.contains(RandomTrace.describe(event)));
      }
    }
    assertThat(prefixes).isGreaterThan(500);
  }

  @Test
  void aFlippedByteGivesAnErrorAWarningOrTheSameEvents() throws Exception {
    Random random = new Random(7);
    int refused = 0;
    for (int i = 0; i < 1200; i++) {
      byte[] bytes = whole.clone();
      int at = i < 600 ? random.nextInt(bytes.length) : Math.floorMod(i - 900, bytes.length);
      bytes[at] ^= (byte) (1 + random.nextInt(255));
      Files.write(damaged, bytes);
      Archives.Read read = readOrNull();
      refused += read == null ? 1 : 0;
      if (read != null && read.warnings().isEmpty()) {
        assertThat(read.described()).as("flip at %d", at).isEqualTo(expected);
      }
      if (i % 10 == 0) {
        repairOrNull();
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  @Test
  void repairGivesAWholeArchiveWithTheSameEvents() throws Exception {
    for (int length :
        new int[] {whole.length / 3, whole.length * 3 / 4, whole.length - 30, whole.length}) {
      Files.write(damaged, Arrays.copyOf(whole, length));
      List<String> before = new ArrayList<>(Archives.read(damaged).described());
      before.removeIf(event -> event.startsWith("VM_DEATH"));

      Path repaired = repairOrNull();

      Archives.assertThatUnzipAccepts(repaired);
      List<String> after = Archives.read(repaired).described();
      assertThat(after.subList(0, after.size() - 1)).isEqualTo(before);
      assertThat(after.get(after.size() - 1)).startsWith("VM_DEATH");
      assertThat(TraceChecker.check(repaired, 9))
          .as("cut at %d", length)
          .allMatch(fault -> fault.contains("details"));
    }
  }

  @Test
  void aWriterThatNeverFinishedLeavesEverythingItFlushed() throws Exception {
    try (TraceWriter writer = Archives.writer(damaged, 0)) {
      WrittenThread thread = new WrittenThread(1);
      writer.entered(
          10, thread, writer.definitions().method("A", "f", "(I)V", "A.java", 3), 0, null);
      writer.output().flush();
      writer.returned(20, thread, 4, null);
    }

    Archives.Read read = Archives.read(damaged);
    assertThat(read.described()).endsWith("CALL 10 null A.f(I)V from 10 line 3 null null");
    assertThat(read.warnings()).singleElement().asString().contains("unfinished", "after line 5");
  }

  private Path repairOrNull() throws IOException {
    Path repaired = folder.resolve("repaired.zip");
    try (OutputStream out = Files.newOutputStream(repaired)) {
      TraceRepairer.repair(damaged, out, warning -> {});
      return repaired;
    } catch (TraceException refused) {
      return null;
    }
  }

  private Archives.Read readOrNull() throws IOException {
    try {
      return Archives.read(damaged);
    } catch (TraceException refused) {
      assertThat(refused.getMessage()).startsWith(damaged.toString()).doesNotContain("\n");
      return null;
    }
  }

  private static List<String> withoutDetails(Archives.Read read) {
    return read.events().stream()
        .filter(event -> event.type().compareTo(EventType.THROW) <= 0)
        .map(
            event ->
                event.type()
                    + " "
                    + event.stamp()
                    + (event.type().compareTo(EventType.CALL) < 0
                        ? ""
                        : event.call().method().name() + event.call().objectId()))
        .toList();
  }
}
