package io.tracer.model.internal.facts;

import java.util.Collections;
import java.util.List;

/** What a trace says about a method beyond its signature. */
public final class MethodFacts {
  public static final MethodFacts UNKNOWN =
      new MethodFacts(ClassFacts.UNKNOWN, 0, Collections.emptyList());

  public final ClassFacts owner;

  /** A set of {@link MethodTrait#bit}s. */
  public final int traits;

  /** The method's own, as class names with dots. */
  public final List<String> annotations;

  public MethodFacts(ClassFacts owner, int traits, List<String> annotations) {
    this.owner = owner;
    this.traits = traits;
    this.annotations = annotations;
  }

  public boolean has(MethodTrait trait) {
    return (traits & trait.bit()) != 0;
  }

  public MethodFacts with(MethodTrait trait) {
    return new MethodFacts(owner, traits | trait.bit(), annotations);
  }
}
