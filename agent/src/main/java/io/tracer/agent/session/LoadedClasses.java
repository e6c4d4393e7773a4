package io.tracer.agent.session;

import io.tracer.agent.inspect.ClassFiles;
import io.tracer.agent.record.Notes;
import io.tracer.agent.weave.Transformer;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;

/**
 * Deals with the classes that the transformer did not see load: those from before the agent, hidden
 * ones, and those that loaded inside the transformer or with no stack left to call it.
 */
final class LoadedClasses {
  private final Instrumentation instrumentation;
  private final Transformer transformer;
  private final Notes notes;

  LoadedClasses(Instrumentation instrumentation, Transformer transformer, Notes notes) {
    this.instrumentation = instrumentation;
    this.transformer = transformer;
    this.notes = notes;
  }

  /** Gives each its CL, and returns those that still need weaving. */
  synchronized List<Class<?>> noteUnseen() {
    List<Class<?>> unseen = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (!type.isArray() && !notes.hasLoadOf(type.getName()) && !Transformer.isAgent(type)) {
        unseen.add(type);
      }
    }
    List<Class<?>> unwoven = new ArrayList<>();
    for (Class<?> type : unseen) {
      notes.classLoaded(type.getName(), type);
      if (!transformer.mayChange(type)) {
        continue;
      }
      if (isModifiable(type)) {
        unwoven.add(type);
      } else if (!type.getName().contains("$$") && transformer.traces(type)) {
        // Those are the JDK's glue, such as $$Lambda: the code they call is in their host class.
        report(type, GapKind.HIDDEN_CLASS);
      }
    }
    return unwoven;
  }

  /** Weaving can itself load classes that are in scope. */
  void weaveAtStart(List<Class<?>> first) {
    for (List<Class<?>> batch = first; !batch.isEmpty(); batch = noteUnseen()) {
      retransform(batch);
    }
  }

  /** Reports the classes that have been running untraced, and weaves them unless it is too late. */
  void catchUp(boolean weave) {
    List<Class<?>> late = noteUnseen();
    for (Class<?> type : late) {
      if (transformer.traces(type)) {
        report(type, GapKind.LOADED_UNSEEN);
      }
    }
    if (weave) {
      retransform(late);
    }
  }

  /** Call once the transformer is removed. */
  void restore() {
    List<Class<?>> woven = new ArrayList<>();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (isModifiable(type) && !Transformer.isAgent(type) && transformer.mayChange(type)) {
        woven.add(type);
      }
    }
    retransform(woven);
  }

  private boolean isModifiable(Class<?> type) {
    return instrumentation.isModifiableClass(type) && !Transformer.isAnonymous(type.getName());
  }

  /**
   * With {@code scope=app} any library class might hold a request entry. Retransforming them all
   * would pause the application for seconds and discard its compiled code.
   */
  private boolean isWorthRetransforming(Class<?> type) {
    if (transformer.surelyChanges(type)) {
      return true;
    }
    byte[] classFile = ClassFiles.of(type);
    return classFile == null || transformer.mayWeave(type, classFile);
  }

  private void retransform(List<Class<?>> candidates) {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> type : candidates) {
      if (isWorthRetransforming(type)) {
        types.add(type);
      }
    }
    if (types.isEmpty()) {
      return;
    }
    ParameterNames names = new ParameterNames(types);
    if (!names.isEmpty()) {
      instrumentation.addTransformer(names, true);
    }
    try {
      retransformAllThatFit(types);
    } finally {
      instrumentation.removeTransformer(names);
    }
  }

  /** One class that the JVM refuses fails its whole batch, so a failed batch is halved. */
  private void retransformAllThatFit(List<Class<?>> types) {
    try {
      instrumentation.retransformClasses(types.toArray(new Class<?>[0]));
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError refused) {
      if (types.size() == 1) {
        transformer.refused(types.get(0), refused);
      } else {
        retransformAllThatFit(types.subList(0, types.size() / 2));
        retransformAllThatFit(types.subList(types.size() / 2, types.size()));
      }
    }
  }

  private void report(Class<?> type, GapKind kind) {
    notes.gap(Gap.of(kind).in(type.getName(), ""));
  }
}
