package io.tracer.agent.write.segment;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.identity.ClassName;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.jit.DontInline;
import io.tracer.model.internal.write.Definitions;
import io.tracer.model.internal.write.WrittenClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds, by the numbers in records, the methods and classes as one file has defined them. */
public final class WrittenNames {
  private final Definitions definitions;
  private final ClassNames classNames;
  private @Nullable DefinedMethod[] methods = new DefinedMethod[1024];
  private @Nullable DefinedClass[] classes = new DefinedClass[1024];

  /** A class in each of the spellings that lines need. */
  public static final class DefinedClass {
    public final ClassName recorded;
    public final String internalName;
    public final String sourceName;
    public final WrittenClass written;

    DefinedClass(ClassName recorded, Definitions definitions) {
      this.recorded = recorded;
      this.internalName = recorded.internalName();
      this.sourceName = Descriptors.className(internalName);
      this.written = definitions.type(internalName);
    }
  }

  WrittenNames(Definitions definitions, ClassNames classNames) {
    this.definitions = definitions;
    this.classNames = classNames;
  }

  public DefinedMethod method(int id) {
    DefinedMethod method = id < methods.length ? methods[id] : null;
    return method != null ? method : define(TracedMethod.withId(id));
  }

  /** Returns those that the file has defined, and whose classes are still loaded. */
  public List<DefinedMethod> methods() {
    List<DefinedMethod> defined = new ArrayList<>();
    for (DefinedMethod method : methods) {
      if (method != null) {
        defined.add(method);
      }
    }
    return defined;
  }

  /** Defines the method in this file, unless that has been done. */
  @DontInline
  public DefinedMethod define(TracedMethod traced) {
    if (traced.id >= methods.length) {
      methods = Arrays.copyOf(methods, 2 * traced.id);
    }
    TracedClass owner = traced.owner;
    DefinedMethod method =
        new DefinedMethod(
            traced,
            definitions.method(
                owner.name,
                traced.name,
                traced.descriptor,
                owner.sourceFile,
                traced.firstLine,
                traced.facts));
    if (!owner.isUnloaded()) {
      methods[traced.id] = method;
    }
    return method;
  }

  public DefinedClass type(int id) {
    ClassName name = classNames.withId(id);
    if (name.id >= classes.length) {
      classes = Arrays.copyOf(classes, 2 * name.id);
    }
    DefinedClass type = classes[name.id];
    if (type == null || type.recorded != name) {
      type = new DefinedClass(name, definitions);
      classes[name.id] = type;
    }
    return type;
  }

  /** Call before the ids of its methods are used again. */
  public void forget(TracedClass unloaded) {
    for (TracedMethod method = unloaded.newestMethod(); method != null; method = method.sibling) {
      if (method.id < methods.length) {
        methods[method.id] = null;
      }
    }
  }

  public void forget(ClassName unloaded) {
    definitions.forget(unloaded.internalName());
    if (unloaded.id < classes.length) {
      classes[unloaded.id] = null;
    }
  }
}
