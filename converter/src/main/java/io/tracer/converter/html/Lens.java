package io.tracer.converter.html;

import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Method;

/**
 * One position of the page's two switches. Without libraries it shows what {@code --scope app}
 * keeps, and without noise what {@code --skip noise} keeps.
 */
record Lens(boolean libraries, boolean noise) {

  Visibility visibilityOf(Method method) {
    if (!noise && method.isNoise()) {
      return method.isClassLoading() ? Visibility.HIDDEN_WITH_ALL_BENEATH : Visibility.HIDDEN;
    }
    return libraries || !method.isLibrary() ? Visibility.SHOWN : Visibility.HIDDEN;
  }
}
