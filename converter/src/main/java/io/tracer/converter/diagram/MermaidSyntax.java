package io.tracer.converter.diagram;

import java.util.List;
import java.util.Locale;

/** Mermaid as of version 10, since forges lag behind. The page has the same rules in mermaid.js. */
final class MermaidSyntax extends DiagramSyntax {
  /** Two dollars would begin a formula. */
  @Override
  boolean isPlain(int previous, int character) {
    return ".,()[]{}/_-+*=?!'".indexOf(character) >= 0
        || (character == ' ' && previous != 0)
        || (character == '$' && previous != '$');
  }

  @Override
  String spell(int character) {
    return character == '<' ? "#lt;" : character == '>' ? "#gt;" : "#" + character + ";";
  }

  /** Without a colour of its own, an application named {@code red} would be taken for one. */
  @Override
  String beginBox(String application) {
    return "box transparent " + application;
  }

  @Override
  String endBox() {
    return "end";
  }

  @Override
  String declaration(Diagram.Lifeline lifeline) {
    Participant.Kind kind = lifeline.participant().kind();
    String word = kind.name().toLowerCase(Locale.ROOT);
    boolean needsWord =
        kind != Participant.Kind.ACTOR
            && kind != Participant.Kind.CLASS
            && !lifeline.label().contains(word);
    return (kind == Participant.Kind.ACTOR ? "actor " : "participant ")
        + lifeline.id()
        + " as "
        + escape(lifeline.label())
        + (needsWord ? " (" + word + ")" : "");
  }

  @Override
  String arrow(DiagramRow.ArrowKind kind) {
    return switch (kind) {
      case CALL -> "->>";
      case HAND_OFF -> "-)";
      case THROW -> "--x";
    };
  }

  /** The colours are translucent, to suit a dark theme too. */
  @Override
  String beginBlock(DiagramRow.BlockKind kind, String label) {
    return switch (kind) {
      case LOOP -> "loop " + label;
      case OPTIONAL -> "opt " + label;
      case PARALLEL -> "par " + label;
      case ADDED -> "rect rgba(46, 160, 67, 0.2)";
      case REMOVED -> "rect rgba(248, 81, 73, 0.2)";
      case CHANGED -> "rect rgba(210, 153, 34, 0.25)";
    };
  }

  @Override
  String footnote(List<String> lines, String over) {
    return "note over " + over + ": " + String.join("<br>", lines);
  }

  @Override
  String document(List<String> lines) {
    return "sequenceDiagram\n  " + String.join("\n  ", lines) + "\n";
  }
}
