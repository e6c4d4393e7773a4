package io.tracer.converter.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.json.JsonOutput;
import io.tracer.converter.text.TextOutput;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pours styles, scripts and data into {@code page.html}. */
final class Page {
  private static final Pattern SLOT = Pattern.compile("<!-- slot: (\\w+) -->");
  private static final List<String> STYLES =
      List.of(
          "lib/uPlot.min.css",
          "page.css",
          "controls.css",
          "tables.css",
          "overview.css",
          "flame.css",
          "map.css",
          "structure.css",
          "variants.css",
          "sequence.css",
          "resources.css",
          "changes.css");

  private static final List<String> LIBRARIES = List.of("lib/d3.min.js", "lib/uPlot.iife.min.js");

  /** Both ask to be included in every copy, and pages get passed on. */
  private static final List<String> LICENCES =
      List.of("/META-INF/licenses/d3.txt", "/META-INF/licenses/uPlot.txt");

  private Page() {}

  /** Writes JSON that the scripts show. */
  @FunctionalInterface
  interface Data {
    void write(PageJson json) throws IOException;
  }

  static void write(OutputStream stream, Data data) throws IOException {
    TextOutput out = new TextOutput(stream);
    String template = read("page.html");
    String script = join(LIBRARIES) + "\n" + ModuleLinker.link("main.js", Page::read);
    Matcher slot = SLOT.matcher(template);
    int copied = 0;
    while (slot.find()) {
      out.raw(template.substring(copied, slot.start()));
      copied = slot.end();
      switch (slot.group(1)) {
        case "policy" -> out.raw(policy(script));
        case "styles" -> out.raw("<style>").raw(join(STYLES)).raw("</style>");
        case "licences" ->
            out.raw("<!-- The script contains d3 and uPlot.\n" + join(LICENCES) + "-->");
        case "script" -> out.raw("<script>").raw(script).raw("</script>");
        case "data" -> {
          out.raw("<script id=\"data\" type=\"application/json\">").flush();
          try (JsonGenerator json = JsonOutput.to(stream)) {
            data.write(new PageJson(json));
          }
          out.raw("</script>");
        }
        default -> throw new IllegalStateException("page.html has an unknown " + slot.group());
      }
    }
    out.raw(template.substring(copied)).flush();
  }

  /** Has the browser refuse every request and every other script, whatever a name may hold. */
  private static String policy(String script) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
      return "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
          + " img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
          + Base64.getEncoder().encodeToString(hash)
          + "'\" />";
    } catch (NoSuchAlgorithmException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static String join(List<String> names) throws IOException {
    StringBuilder joined = new StringBuilder();
    for (String name : names) {
      joined.append('\n').append(read(name));
    }
    return joined.toString();
  }

  private static String read(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name + " is missing from trace2xes.jar");
      }
      // Browsers turn CRLF into LF before they hash a script.
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
