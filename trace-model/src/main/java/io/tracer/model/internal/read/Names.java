package io.tracer.model.internal.read;

import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Interns the names in a trace, and finds them again by their bytes. */
final class Names {
  private static final int CACHE_SIZE = 1 << 14;

  private final Limits limits;
  private final Map<String, String> classes = new HashMap<>();
  private final Map<String, Map<String, Name>> methods = new HashMap<>();
  private final @Nullable Cached[] cache = new Cached[CACHE_SIZE];

  private static final class Cached {
    final long[] key;
    final Name name;

    Cached(long[] key, Name name) {
      this.key = key;
      this.name = name;
    }
  }

  Names(Limits limits) {
    this.limits = limits;
  }

  /** Returns the name in a class field and the method field after it. */
  Name method(LineReader line, int classField) throws TraceException {
    int slot = line.hash(classField, classField + 1) & (CACHE_SIZE - 1);
    Cached cached = cache[slot];
    if (cached != null && line.matches(classField, classField + 1, cached.key)) {
      return cached.name;
    }
    String className = internedClass(line, classField);
    String methodName = nonEmpty(line, classField + 1);
    Map<String, Name> ofClass = methods.computeIfAbsent(className, unused -> new HashMap<>(4));
    Name name = ofClass.get(methodName);
    if (name == null) {
      limits.addName(methodName.length());
      name = new Name(className, methodName);
      ofClass.put(methodName, name);
    }
    long[] key = line.key(classField, classField + 1);
    if (key.length < 64) {
      cache[slot] = new Cached(key, name);
    }
    return name;
  }

  void undefineAll() {
    methods.values().forEach(ofClass -> ofClass.values().forEach(Name::undefine));
  }

  String internedClass(LineReader line, int field) throws TraceException {
    String name = className(line, field);
    String known = classes.putIfAbsent(name, name);
    if (known == null) {
      limits.take(80 + 2L * name.length());
    }
    return known == null ? name : known;
  }

  static String className(LineReader line, int field) throws TraceException {
    return Descriptors.className(nonEmpty(line, field));
  }

  private static String nonEmpty(LineReader line, int field) throws TraceException {
    String text = line.text(field);
    if (text.isEmpty()) {
      throw line.fault("a name is empty");
    }
    return text;
  }
}
