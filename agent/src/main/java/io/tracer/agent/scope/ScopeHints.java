package io.tracer.agent.scope;

import io.tracer.agent.options.Options;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.text.MethodPattern;
import io.tracer.model.internal.text.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Watches what the options select, to say at exit what they took and what would serve better. */
public final class ScopeHints {
  /** A trace with fewer calls is easy to read whoever made them. */
  private static final long MANY_CALLS = 1000;

  /** Own code is a small share if it made less than one in so many calls. */
  private static final long SMALL_SHARE = 5;

  /** With fewer calls than this, own code may have been missed. */
  private static final long FEW_CALLS = 100;

  final LikelyPackages likely = new LikelyPackages();

  private final boolean includes;
  private final boolean ownCodeOnly;
  private final boolean takesEverything;
  private final List<MethodPattern> triggers;

  /** Those of the own classes that have been traced. */
  public final PackageTrees ownPackages = new PackageTrees();

  /**
   * The patterns of {@code include} and {@code trigger} that have matched no method, with a better
   * one if known.
   */
  private final Map<MethodPattern, String> unmatched = new LinkedHashMap<>();

  ScopeHints(Options options) {
    ownCodeOnly = options.ownCodeOnly;
    takesEverything = !ownCodeOnly && options.include.isEmpty();
    includes = !options.include.isEmpty();
    triggers = options.trigger;
    for (MethodPattern pattern : options.include) {
      unmatched.put(pattern, "");
    }
    for (MethodPattern pattern : triggers) {
      unmatched.put(pattern, "");
    }
  }

  /**
   * Looks for a class that a pattern was meant for: one in that package, or of that simple name.
   */
  synchronized void noteClass(String className) {
    if (unmatched.isEmpty()) {
      return;
    }
    for (Map.Entry<MethodPattern, String> entry : unmatched.entrySet()) {
      String text = entry.getKey().toString();
      int hash = text.indexOf('#');
      String classes = (hash < 0 ? text : text.substring(0, hash)).replace('/', '.');
      String methods = hash < 0 ? "" : text.substring(hash);
      String asPackage = classes.endsWith(".") ? classes : classes + ".";
      if (className.startsWith(asPackage)) {
        entry.setValue(asPackage + "*" + methods);
      } else if (className.endsWith("." + classes)) {
        entry.setValue(className + methods);
      } else if (hash < 0 && classes.startsWith(className + ".")) {
        entry.setValue(className + "#" + classes.substring(className.length() + 1));
      }
    }
  }

  synchronized void noteMatch(MethodPattern pattern) {
    unmatched.remove(pattern);
  }

  void noteOwn(String className) {
    ownPackages.add(className);
  }

  /** Returns what to add to the exit line. */
  public synchronized String forExitLine(long calls, long ownCalls) {
    StringBuilder text = new StringBuilder();
    if (ownCodeOnly) {
      text.append(ownPackages.isEmpty() ? "; found no own code" : "; own code is " + ownPackages);
      boolean isLittle = ownCalls < FEW_CALLS && !includes && triggers.isEmpty();
      List<String> packages = likely.patterns(ownPackages.isEmpty());
      if (isLittle && !packages.isEmpty()) {
        text.append("; if the program is in ").append(String.join(" or ", packages));
        text.append(", add scope=app,include=").append(packages.get(0));
      } else if (ownPackages.isEmpty() && !includes) {
        text.append("; name its jars with own=, or its packages with include=");
      }
    } else if (takesEverything
        && calls >= MANY_CALLS
        && ownCalls > 0
        && ownCalls < calls / SMALL_SHARE) {
      text.append("; own code (").append(ownPackages).append(") has only ");
      text.append(Units.count(ownCalls, "call")).append(": record just that with scope=app,");
      text.append(" or convert with --scope app, --skip noise or --max-size");
    }
    for (Map.Entry<MethodPattern, String> entry : unmatched.entrySet()) {
      text.append(triggers.contains(entry.getKey()) ? "; trigger=" : "; include=");
      text.append(entry.getKey()).append(" matched nothing");
      if (!entry.getValue().isEmpty()) {
        text.append(" (did you mean ").append(entry.getValue()).append("?)");
      }
    }
    if (calls == 0 && !unmatched.keySet().containsAll(triggers)) {
      text.append("; no trigger was called");
    }
    return text.toString();
  }
}
