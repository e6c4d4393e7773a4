package io.tracer.model.internal.write;

import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.zip.Phrase;
import java.util.HashMap;
import java.util.Map;

/** A class name as one {@link TraceWriter} knows it. */
public final class WrittenClass {
  final String name;
  final Phrase phrase;
  final Map<String, MethodName> methodNames = new HashMap<>(4);
  boolean loaded;

  /** What its last {@code CF} said. */
  ClassFacts facts = ClassFacts.UNKNOWN;

  WrittenClass(String name, Phrase phrase) {
    this.name = name;
    this.phrase = phrase;
  }
}
