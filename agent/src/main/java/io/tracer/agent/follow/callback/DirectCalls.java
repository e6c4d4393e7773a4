package io.tracer.agent.follow.callback;

import io.tracer.model.internal.facts.PackageTrees;

/**
 * A service may implement a library's listener, be given to the library by one request, and be
 * called directly by another. That call would land in the giver's case, though no library has
 * called back.
 */
final class DirectCalls {
  private DirectCalls() {}

  /** Looking at the stack is slow, and own code hardly calls a lambda that it has given away. */
  static boolean couldMislead(Object callback, CallbackClass type) {
    return !type.isKeptByOwnCode && !callback.getClass().isSynthetic();
  }

  /** Takes the stack of a hook in the callback's method, innermost first. */
  static boolean isFromOwnCode(StackTraceElement[] stack, PackageTrees ownPackages) {
    int method = 0;
    while (method < stack.length && isOfAgent(stack[method].getClassName())) {
      method++;
    }
    return method + 1 < stack.length && ownPackages.contains(stack[method + 1].getClassName());
  }

  private static boolean isOfAgent(String className) {
    return className.startsWith("io.tracer.agent.") || className.startsWith("java.lang.Tracer");
  }
}
