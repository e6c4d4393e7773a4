package io.tracer.converter.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Texts;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** Users' text goes only into code, where forges see no markup, mention, link or formula. */
final class Markdown {
  private static final Pattern BACKTICKS = Pattern.compile("`+");
  private static final int LONGEST_CODE = 1000;

  private Markdown() {}

  static String code(String text) {

    String line = Messages.oneLine(Texts.clip(text, LONGEST_CODE));
    String fence = fenceAround(line, 1);
    boolean needsSpace = fence.length() > 1 || line.isEmpty() || !line.strip().equals(line);
    String space = needsSpace ? " " : "";
    return fence + space + line + space + fence;
  }

  /** Takes whole lines, and returns a paragraph. */
  static String block(String language, String lines) {
    String fence = fenceAround(lines, 3);
    return fence + language + "\n" + lines + fence + "\n\n";
  }

  static String diagram(IntFunction<Diagram> drawing) {
    return block("mermaid", new MermaidSyntax().fit(drawing));
  }

  /** Takes paragraphs, each with its blank line. */
  static void write(CharSequence document, OutputStream out) throws IOException {
    out.write((document.toString().stripTrailing() + "\n").getBytes(UTF_8));
    out.flush();
  }

  private static String fenceAround(String text, int shortest) {
    int longest =
        BACKTICKS.matcher(text).results().mapToInt(run -> run.end() - run.start()).max().orElse(0);
    return "`".repeat(Math.max(shortest, longest + 1));
  }
}
