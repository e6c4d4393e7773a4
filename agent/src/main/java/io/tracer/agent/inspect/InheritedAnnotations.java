package io.tracer.agent.inspect;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adds to what is written on a class and its methods: the annotations of their supertypes and of
 * the methods that they override, and those that all these are composed of. It reads class files,
 * and loads nothing. What cannot be read adds nothing.
 */
public final class InheritedAnnotations {

  private final ClassOutline outline;
  private final @Nullable ClassLoader loader;
  private final Supertypes files;
  private final List<Supertypes.Declarations> supertypes = new ArrayList<>();

  public InheritedAnnotations(LoadingClass type, Supertypes files) {
    this.outline = type.outline();
    this.loader = type.loader;
    this.files = files;
    for (String name : files.of(type, false).names) {
      if (!name.equals(type.name) && !isOfTheLanguage(name)) {
        supertypes.add(files.declarationsOf(name, loader));
      }
    }
  }

  List<String> ofClass() {
    Set<String> found = new LinkedHashSet<>(outline.annotations);
    for (Supertypes.Declarations supertype : supertypes) {
      found.addAll(supertype.annotations);
    }
    return withTheirParts(found);
  }

  List<String> of(ClassOutline.Member method) {
    Set<String> found = new LinkedHashSet<>(method.annotations);
    for (Supertypes.Declarations supertype : supertypes) {
      for (ClassOutline.Member above : supertype.annotatedMethods) {
        if (overrides(method, above)) {
          found.addAll(above.annotations);
        }
      }
    }
    return withTheirParts(found);
  }

  private boolean overrides(ClassOutline.Member method, ClassOutline.Member above) {
    return method.name.equals(above.name)
        && !method.name.startsWith("<")
        && Overrides.of(above, outline) == method;
  }

  private List<String> withTheirParts(Set<String> found) {
    ArrayDeque<String> waiting = new ArrayDeque<>(found);
    for (String annotation; (annotation = waiting.poll()) != null; ) {
      if (!isOfTheLanguage(annotation)) {
        for (String part : files.declarationsOf(annotation, loader).annotations) {
          if (!isOfTheLanguage(part) && found.add(part)) {
            waiting.add(part);
          }
        }
      }
    }
    return new ArrayList<>(found);
  }

  /** These say how to compile something, and nothing about an application. */
  private static boolean isOfTheLanguage(String className) {
    return className.startsWith("java.")
        || className.startsWith("kotlin.")
        || className.startsWith("scala.");
  }
}
