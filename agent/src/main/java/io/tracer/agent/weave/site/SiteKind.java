package io.tracer.agent.weave.site;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One kind of place in the code that gets a hook. */
interface SiteKind {
  /** Goes by the name alone, with dots. */
  boolean mayBeIn(String className, boolean isOfJdk);

  /** Returns null if the class has no such site. */
  @Nullable Plan planFor(LoadingClass type);

  /** What is to be done to one class. */
  abstract class Plan {
    /** The name and descriptor of each method that may have a site. */
    final Set<String> methods = new HashSet<>();

    abstract void weave(SiteMethod method);

    final void add(ClassOutline.Member method) {
      methods.add(method.name.concat(method.descriptor));
    }

    final @Nullable Plan unlessEmpty() {
      return methods.isEmpty() ? null : this;
    }
  }
}
