package io.tracer.converter.diagram;

/** One line of a sequence diagram, in no syntax. All texts are as the reader is to see them. */
sealed interface DiagramRow {
  enum ArrowKind {
    CALL,
    HAND_OFF,
    THROW
  }

  /** The last three have a colour instead of a label. */
  enum BlockKind {
    LOOP,
    OPTIONAL,
    PARALLEL,
    ADDED,
    REMOVED,
    CHANGED
  }

  record Arrow(ArrowKind kind, Participant from, Participant to, String text)
      implements DiagramRow {}

  record Activation(Participant of, boolean begins) implements DiagramRow {}

  record Note(Participant over, String text) implements DiagramRow {}

  record BlockStart(BlockKind kind, String label) implements DiagramRow {}

  record BlockEnd() implements DiagramRow {}
}
