package io.tracer.converter.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonOutputTest {
  private static String written(String text) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = JsonOutput.to(out)) {
      json.writeString(text);
    }
    return out.toString(UTF_8);
  }

  @Test
  void escapesWhatWouldEndAScriptOrALine() throws IOException {
    assertThat(written("</script>\"\\\n\t\u001f\u2028é😀"))
        .isEqualTo("\"\\u003c/script>\\\"\\\\\\n\\u0009\\u001f\\u2028é😀\"");
  }

  @Test
  void anyTextReadsBackEvenWithHalfASurrogatePair() throws IOException {
    String[] pieces = {"a", "<", "\n", "\0", "é", "😀", "\ud83d", "\ude00", "\uffff", "\u0085"};
    Random random = new Random(1);
    for (int round = 0; round < 300; round++) {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(round % 10 == 0 ? 9000 : 8); i > 0; i--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      String json = written(text.toString());
      assertThat(JsonParser.parseString(json).getAsString()).isEqualTo(text.toString());
      assertThat(json).doesNotContain("<", "\\ud83d\\ude00");
    }
  }
}
