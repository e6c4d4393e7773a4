package io.tracer.model.internal.read;

import java.util.ArrayList;
import java.util.List;

/** A class and method name as trace lines have it, and the overloads defined for it so far. */
final class Name {
  /** Stands for calls whose overload is not recorded. */
  final RecordedMethod unsigned;

  /** Open calls of this name on all threads, which spares searching stacks for an absent one. */
  int openCalls;

  /** Its overloads and its call sites' targets so far. A later definition may mean one again. */
  final List<RecordedMethod> overloads = new ArrayList<>(0);

  final List<RecordedMethod> targets = new ArrayList<>(0);

  private RecordedMethod implied;
  private boolean defined;

  Name(String className, String name) {
    unsigned = new RecordedMethod(className, name, null, null, 0);
    implied = unsigned;
  }

  /** Each part of a run defines its methods anew. */
  void undefine() {
    implied = unsigned;
    defined = false;
  }

  void define(RecordedMethod overload) {
    implied = defined ? unsigned : overload;
    defined = true;
  }

  /** Returns the method of a call that has no detail: the only overload so far, or else unknown. */
  RecordedMethod implied() {
    return implied;
  }

  boolean isNameOf(RecordedMethod method) {
    return unsigned.name().equals(method.name()) && unsigned.className().equals(method.className());
  }
}
