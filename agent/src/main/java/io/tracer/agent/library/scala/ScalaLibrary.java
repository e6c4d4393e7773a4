package io.tracer.agent.library.scala;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.library.Library;
import java.util.Collections;

/** Scala's collections and options, which run a function at once. */
public final class ScalaLibrary implements Library {
  @Override
  public void addHandOffHooks(HookTable hooks) {
    Collections.addAll(
        hooks.ownersOfCallbacks,
        "scala/collection/",
        "scala/runtime/",
        "scala/util/",
        "scala/Option",
        "scala/Predef");
  }
}
