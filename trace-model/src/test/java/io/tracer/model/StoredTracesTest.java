package io.tracer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.read.TraceChecker;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Traces that earlier releases recorded. Never re-record one: add a file for a new version. */
class StoredTracesTest {
  @TempDir Path folder;

  private static Path stored(int version) throws URISyntaxException {
    return Path.of(StoredTracesTest.class.getResource("/format-" + version + ".zip").toURI());
  }

  @Test
  void versionOneOpensWhole() throws Exception {
    Archives.Read read = Archives.read(stored(1));

    assertThat(read.warnings()).isEmpty();
    assertThat(TraceChecker.check(stored(1), 1)).isEmpty();
    assertThat(read.events().stream().map(TraceEvent::type))
        .containsAll(EnumSet.complementOf(EnumSet.of(EventType.OBJECT_FREE, EventType.UNTRACED)));
    assertThat(
            read.described().stream()
                .filter(event -> event.contains("demo.A.f") || event.contains("demo.B.g"))
                .map(event -> event.replaceAll("( from)? \\d{6,}", "")))
        .containsExactly(
            "CALLING main demo.A.f(I)V line 8 null [int=0]",
            "CALL main demo.A.f(I)V line 10 null [int=0]",
            "CALLING main demo.B.g(II)I line 10 null [int=12, int=0]",
            "CALL main demo.B.g(II)I line 6 null [int=12, int=0]",
            "THROW main demo.B.g(II)I line 6 java.lang.ArithmeticException null",
            "HANDLE main demo.A.f(I)V line 11 java.lang.ArithmeticException null",
            "RETURN main demo.A.f(I)V line 14 null [void=]",
            "RETURNING main demo.A.f(I)V line 8 null [void=]");
  }

  @Test
  void everyVersionHasAStoredTrace() throws Exception {
    try (TraceReader reader = TraceReader.open(stored(Format.VERSION), warning -> {})) {
      assertThat(reader.info().formatVersion()).isEqualTo(Format.VERSION);
    }
  }

  @Test
  void aNewerVersionIsRefusedByName() throws Exception {
    Path newer =
        Archives.edit(
            stored(1),
            folder.resolve("t.zip"),
            "info",
            info -> info.replace("format=1", "format=99"));

    assertThatThrownBy(() -> Archives.read(newer))
        .hasMessageContaining("format version 99 is newer than version " + Format.VERSION);
  }

  @Test
  void laterLineTypesAndFieldsInTheDetailsAreIgnored() throws Exception {
    Path extended =
        Archives.edit(
            stored(1),
            folder.resolve("t.zip"),
            "details",
            details -> details.replaceAll("(?m)^(MD:(\\d+):.*)$", "ZZ:$2:new\n$1:more"));

    assertThat(Archives.read(extended).described()).isEqualTo(Archives.read(stored(1)).described());
    assertThat(Archives.read(extended).warnings()).isEmpty();
  }
}
