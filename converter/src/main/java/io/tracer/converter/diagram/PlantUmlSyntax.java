package io.tracer.converter.diagram;

import java.util.List;
import java.util.Locale;

/** PlantUML, whose texts pass a preprocessor and then its markup, Creole. */
final class PlantUmlSyntax extends DiagramSyntax {
  /** Creole's marks are doubled characters, or stand at the start of a line. */
  @Override
  boolean isPlain(int previous, int character) {
    return "(),?".indexOf(character) >= 0
        || (previous != 0 && previous != character && " ./_-:+{}[]".indexOf(character) >= 0);
  }

  @Override
  String spell(int character) {
    return String.format(Locale.ROOT, "<U+%04X>", character);
  }

  @Override
  String beginBox(String application) {
    return "box \"" + application + "\" #F6F6F6";
  }

  @Override
  String endBox() {
    return "end box";
  }

  @Override
  String declaration(Diagram.Lifeline lifeline) {
    String shape =
        switch (lifeline.participant().kind()) {
          case ACTOR -> "actor";
          case CLASS -> "participant";
          case DATABASE -> "database";
          case SERVICE -> "boundary";
          case BROKER -> "queue";
        };
    return shape + " \"" + escape(lifeline.label()) + "\" as " + lifeline.id();
  }

  @Override
  String arrow(DiagramRow.ArrowKind kind) {
    return switch (kind) {
      case CALL -> " -> ";
      case HAND_OFF -> " ->> ";
      case THROW -> " -[#red]->x ";
    };
  }

  @Override
  String beginBlock(DiagramRow.BlockKind kind, String label) {
    return switch (kind) {
      case LOOP -> "loop " + label;
      case OPTIONAL -> "opt " + label;
      case PARALLEL -> "par " + label;
      case ADDED, REMOVED, CHANGED -> "group " + kind.name().toLowerCase(Locale.ROOT);
    };
  }

  @Override
  String footnote(List<String> lines, String over) {
    return "note across: " + String.join("\\n", lines);
  }

  @Override
  String document(List<String> lines) {
    return "@startuml\n" + String.join("\n", lines) + "\n@enduml\n";
  }
}
