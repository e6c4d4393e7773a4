package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.zip.Phrase;
import java.util.ArrayList;
import java.util.List;

/** The {@code class:method} that overloads share. */
final class MethodName {
  final WrittenClass owner;
  final String name;
  final List<WrittenMethod> overloads = new ArrayList<>(1);
  boolean overloaded;
  final Phrase phrase;

  MethodName(WrittenClass owner, String name) {
    this.owner = owner;
    this.name = name;
    this.phrase = new Phrase(owner.phrase, ":" + Escapes.escape(name));
  }
}
