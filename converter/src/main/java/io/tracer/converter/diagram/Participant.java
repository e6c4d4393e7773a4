package io.tracer.converter.diagram;

import io.tracer.converter.diff.StableNames;

/**
 * Who has a lifeline in a diagram.
 *
 * @param application the one whose box it stands in, or nothing
 * @param name for a class, with its package
 */
record Participant(Kind kind, String application, String name) {
  enum Kind {
    ACTOR,
    CLASS,
    DATABASE,
    SERVICE,
    BROKER
  }

  String shortName() {
    return kind == Kind.CLASS ? StableNames.simpleNameOf(name) : name;
  }
}
