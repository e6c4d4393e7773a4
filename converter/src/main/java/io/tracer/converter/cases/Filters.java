package io.tracer.converter.cases;

import io.tracer.converter.log.Method;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.MethodPattern;
import io.tracer.model.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Applies the options that choose by name, and remembers which of them never matched. */
final class Filters {
  private static final int SUGGESTIONS = 3;
  private static final int MAX_THREAD_NAMES = 1000;

  private final Selection selection;
  private final Set<Object> matched = new HashSet<>();
  private final Set<String> threadNames = new HashSet<>();

  Filters(Selection selection) {
    this.selection = selection;
  }

  boolean keeps(Method method) {
    boolean included = matches(selection.include(), method) || selection.include().isEmpty();
    return !matches(selection.exclude(), method) && included;
  }

  boolean startsCase(Method method) {
    return matches(selection.caseMethods(), method);
  }

  boolean keepsThread(long id, String name) {
    boolean keeps = selection.threads().isEmpty();
    for (String pattern : selection.threads()) {
      if (MethodPattern.glob(pattern, name) || pattern.equals(Long.toString(id))) {
        matched.add(pattern);
        keeps = true;
      }
    }
    if (!keeps && threadNames.size() < MAX_THREAD_NAMES) {
      threadNames.add(name);
    }
    return keeps;
  }

  /** Returns a line for each pattern that matched nothing. */
  List<String> complaints(List<Method> methods) {
    List<String> complaints = new ArrayList<>();
    complain("--case-method", selection.caseMethods(), methods, complaints);
    complain("--include", selection.include(), methods, complaints);
    for (String pattern : selection.threads()) {
      if (!matched.contains(pattern)) {
        complaints.add(complaint("--thread", pattern, "thread", threadNames));
      }
    }
    complain("--exclude", selection.exclude(), methods, complaints);
    return complaints;
  }

  /** Besides the agent's patterns, a name copied from a log matches. */
  private boolean matches(List<MethodPattern> patterns, Method method) {
    boolean any = false;
    for (MethodPattern pattern : patterns) {
      String text = pattern.toString();
      if (pattern.matches(method.className(), method.name())
          || text.equals(method.className() + "." + method.name())
          || (text.endsWith(")") && text.equals(method.label()))) {
        matched.add(pattern);
        any = true;
      }
    }
    return any;
  }

  private void complain(
      String option, List<MethodPattern> patterns, List<Method> methods, List<String> complaints) {
    for (MethodPattern pattern : patterns) {
      if (!matched.contains(pattern)) {
        String text = pattern.toString();
        Set<String> names = new HashSet<>();
        for (Method method : methods) {
          if (text.endsWith(".*") && !text.contains("#") && !method.packageName().isEmpty()) {
            names.add(method.packageName() + ".*");
          }
          names.add(
              text.contains("#") ? method.className() + "#" + method.name() : method.className());
          if (!text.contains("#") && !text.contains("*")) {
            names.add(method.className() + "#" + method.name());
          }
        }
        complaints.add(complaint(option, text, "method", names));
      }
    }
  }

  private static String complaint(String option, String pattern, String noun, Set<String> names) {
    List<String> nearest = Spelling.nearest(pattern, names, SUGGESTIONS);
    return option
        + " "
        + Messages.quote(pattern)
        + " matches no "
        + noun
        + (nearest.isEmpty() ? "" : "; did you mean " + String.join(", ", nearest) + "?");
  }
}
