package io.tracer.agent.scope;

import io.tracer.agent.inspect.PackageOwners;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Guesses where a program's code is that was not taken as its own: where most classes loaded. */
final class LikelyPackages {
  private static final int NAMED = 3;
  private static final int MAX_OWNERS = 1000;

  /** An owner with fewer classes is a helper. */
  private static final int MIN_CLASSES = 10;

  private final Map<String, Integer> classesByOwner = new HashMap<>();

  /** Takes the name, with dots, of a class from a library's jar. */
  synchronized void add(String className) {
    String owner = PackageOwners.of(className);
    if (owner.endsWith(".")
        && !PackageOwners.isCommonLibrary(className)
        && classesByOwner.size() < MAX_OWNERS) {
      classesByOwner.put(owner, classesByOwner.getOrDefault(owner, 0) + 1);
    }
  }

  /** Returns patterns such as {@code com.acme.*}, the likeliest first. */
  synchronized List<String> patterns(boolean evenSmall) {
    Map<String, Integer> left = new HashMap<>(classesByOwner);
    List<String> patterns = new ArrayList<>();
    while (patterns.size() < NAMED) {
      String best = null;
      int most = evenSmall ? 0 : MIN_CLASSES - 1;
      for (Map.Entry<String, Integer> owner : left.entrySet()) {
        if (owner.getValue() > most) {
          best = owner.getKey();
          most = owner.getValue();
        }
      }
      if (best == null) {
        break;
      }
      left.remove(best);
      patterns.add(best + "*");
    }
    return patterns;
  }
}
