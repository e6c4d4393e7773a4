package io.tracer.agent.hook;

import io.tracer.agent.inspect.ClassOutline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A hook, with one method of a class that it goes into. */
public final class HookedMethod {
  public final Hook hook;
  public final ClassOutline.Member method;

  /** What this copy of the library has put before its package. It is empty for the original. */
  public final String prefix;

  HookedMethod(Hook hook, ClassOutline.Member method, String prefix) {
    this.hook = hook;
    this.method = method;
    this.prefix = prefix;
  }

  public boolean is(String name, String descriptor) {
    return method.name.equals(name) && method.descriptor.equals(descriptor);
  }

  /**
   * Returns the hook that says what the method's calls are: its first with a role, or else its
   * first that takes the outermost call only. The method's other such hooks go along with that one.
   */
  public static @Nullable Hook leading(List<HookedMethod> all, String name, String descriptor) {
    Hook leading = null;
    for (int i = 0; i < all.size(); i++) {
      Hook hook = all.get(i).hook;
      if (hook.isGuarded()
          && all.get(i).is(name, descriptor)
          && (leading == null || (leading.role() == null && hook.role() != null))) {
        leading = hook;
      }
    }
    return leading;
  }
}
