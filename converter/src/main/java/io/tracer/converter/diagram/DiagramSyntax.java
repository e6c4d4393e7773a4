package io.tracer.converter.diagram;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.flow.FlowKind;
import io.tracer.model.internal.text.Messages;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Turns a diagram into the text of one tool. Names never become identifiers, only labels. */
abstract class DiagramSyntax {
  /** Below Mermaid's default limit of 50,000. */
  private static final int MAX_CHARACTERS = 45_000;

  /** Takes what draws a diagram with at most so many arrows, and returns the largest that fits. */
  final String fit(IntFunction<Diagram> drawing) {
    int arrows = FlowKind.READABLE_ARROWS;
    String text = textOf(drawing.apply(arrows));
    while (text.length() > MAX_CHARACTERS && arrows > 2) {
      arrows = arrows * 3 / 4;
      text = textOf(drawing.apply(arrows));
    }
    return text;
  }

  final String textOf(Diagram diagram) {
    Map<Participant, Diagram.Lifeline> lifelines = diagram.lifelines();
    Function<Participant, String> ids = each -> requireNonNull(lifelines.get(each)).id();
    List<String> lines = new ArrayList<>();
    if (!diagram.title().isEmpty()) {
      lines.add("title " + escape(diagram.title()));
    }
    declare(lifelines.values(), lines);
    int depth = 0;
    for (DiagramRow row : diagram.rows()) {
      depth -= row instanceof DiagramRow.BlockEnd ? 1 : 0;
      lines.add("  ".repeat(depth) + lineOf(row, ids));
      depth += row instanceof DiagramRow.BlockStart ? 1 : 0;
    }
    if (!diagram.footnote().isEmpty()) {
      lines.add(
          footnote(
              diagram.footnote().stream().map(this::escape).toList(),
              "p0" + (lifelines.size() > 1 ? ",p" + (lifelines.size() - 1) : "")));
    }
    return document(lines);
  }

  /** Tells whether a character means nothing to the tool. {@code previous} is 0 at the start. */
  abstract boolean isPlain(int previous, int character);

  /** Returns how the tool spells any other. */
  abstract String spell(int character);

  abstract String beginBox(String application);

  abstract String endBox();

  abstract String declaration(Diagram.Lifeline lifeline);

  abstract String arrow(DiagramRow.ArrowKind kind);

  abstract String beginBlock(DiagramRow.BlockKind kind, String label);

  abstract String footnote(List<String> lines, String over);

  abstract String document(List<String> lines);

  final String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    int previous = 0;
    for (int each : Messages.oneLine(text).codePoints().toArray()) {
      // No encoding has half a surrogate pair, and XML forbids the two noncharacters.
      boolean isBroken =
          Character.getType(each) == Character.SURROGATE || each == 0xfffe || each == 0xffff;
      int character = isBroken ? 0xfffd : each;
      boolean isPlain =
          Character.isLetterOrDigit(character)
              || "·…".indexOf(character) >= 0
              || isPlain(previous, character);
      escaped.append(isPlain ? Character.toString(character) : spell(character));
      previous = character;
    }
    return escaped.toString();
  }

  private void declare(Collection<Diagram.Lifeline> lifelines, List<String> lines) {
    String box = "";
    for (Diagram.Lifeline lifeline : lifelines) {
      String application = lifeline.participant().application();
      if (!application.equals(box) && !box.isEmpty()) {
        lines.add(endBox());
      }
      if (!application.equals(box) && !application.isEmpty()) {
        lines.add(beginBox(escape(Diagram.clip(application))));
      }
      box = application;
      lines.add((box.isEmpty() ? "" : "  ") + declaration(lifeline));
    }
    if (!box.isEmpty()) {
      lines.add(endBox());
    }
  }

  private String lineOf(DiagramRow row, Function<Participant, String> ids) {
    if (row instanceof DiagramRow.Arrow arrow) {
      return ids.apply(arrow.from())
          + arrow(arrow.kind())
          + ids.apply(arrow.to())
          + ": "
          + escape(arrow.text());
    }
    if (row instanceof DiagramRow.Activation activation) {
      return (activation.begins() ? "activate " : "deactivate ") + ids.apply(activation.of());
    }
    if (row instanceof DiagramRow.Note note) {
      return "note over " + ids.apply(note.over()) + ": " + escape(note.text());
    }
    return row instanceof DiagramRow.BlockStart start
        ? beginBlock(start.kind(), escape(start.label()))
        : "end";
  }
}
