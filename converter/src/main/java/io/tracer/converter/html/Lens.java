package io.tracer.converter.html;

import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Method;

/**
 * One position of the page's two switches. Without libraries it shows what {@code --scope app}
 * keeps, and without noise what {@code --skip noise} keeps.
 */
record Lens(boolean libraries, boolean noise) {
  /** A request's entry point counts as own code, since it holds the request's calls together. */
  static boolean isLibrary(Method method) {
    return !method.isOwn() && !method.isInAppScopeByRole();
  }

  Visibility visibilityOf(Method method) {
    if (!noise && method.isNoise()) {
      return method.isClassLoading() ? Visibility.HIDDEN_WITH_ALL_BENEATH : Visibility.HIDDEN;
    }
    return libraries || !isLibrary(method) ? Visibility.SHOWN : Visibility.HIDDEN;
  }
}
