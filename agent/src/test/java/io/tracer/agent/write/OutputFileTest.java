package io.tracer.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
  @TempDir File folder;

  private String open(String out) throws IOException {
    OutputFile opened = OutputFile.open(out, folder, "42", Instant.parse("2026-01-02T03:04:05Z"));
    opened.file.close();
    return folder.toPath().relativize(opened.path.toPath()).toString();
  }

  @Test
  void theDefaultNeverOverwrites() throws Exception {
    assertThat(List.of(open(null), open(null), open("runs/")))
        .containsExactly("trace-42.zip", "trace-42-1.zip", "runs/trace-42.zip");
  }

  @Test
  void placeholdersAreFilledIn() throws Exception {
    assertThat(open("a/b/%t-%p.zip")).isEqualTo("a/b/20260102-030405-42.zip");
  }
}
