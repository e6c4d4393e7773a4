package io.tracer.model.internal.read;

import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code CF} and {@code MF} lines, which describe classes and methods. */
final class FactLines {
  private final Names names;
  private final Limits limits;

  /** By class name: the facts of a method that has no {@code MF}, which most share. */
  private final Map<String, MethodFacts> plain = new HashMap<>();

  FactLines(Names names, Limits limits) {
    this.names = names;
    this.limits = limits;
  }

  void describeClass(LineReader line) throws TraceException {
    ClassFacts facts =
        new ClassFacts(ClassOrigin.of(line.text(3)), line.text(4).intern(), annotations(line, 5));
    MethodFacts shared = new MethodFacts(facts, 0, Collections.emptyList());
    if (plain.put(names.internedClass(line, 2), shared) == null) {
      limits.take(100 + 16L * facts.annotations.size());
    }
  }

  MethodFacts ofPlainMethod(String className) {
    return plain.getOrDefault(className, MethodFacts.UNKNOWN);
  }

  void describeMethod(LineReader line, RecordedMethod method) throws TraceException {
    List<String> words = Arrays.asList(line.text(3).split(",", -1));
    int traits = 0;
    for (MethodTrait trait : MethodTrait.values()) {
      traits |= words.contains(trait.word) ? trait.bit() : 0;
    }
    List<String> annotations = annotations(line, 4);
    if (method.facts.traits == 0 && method.facts.annotations.isEmpty()) {
      limits.take(24 + 16L * annotations.size());
      method.facts = new MethodFacts(method.facts.owner, traits, annotations);
    }
  }

  private static List<String> annotations(LineReader line, int field) throws TraceException {
    String joined = line.text(field);
    if (joined.isEmpty()) {
      return Collections.emptyList();
    }
    List<String> annotations = new ArrayList<>();
    for (String name : joined.split(";", -1)) {
      annotations.add(name.replace('/', '.').intern());
    }
    return Collections.unmodifiableList(annotations);
  }
}
