package io.tracer.converter.select;

import io.tracer.converter.log.Method;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.MethodPattern;
import io.tracer.model.internal.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Applies the options that choose by name, and remembers which of them never matched. */
public final class Filters {
  private static final int SUGGESTIONS = 3;
  private static final int MAX_THREAD_NAMES = 1000;

  private final Selection selection;
  private final Selection.MethodChoice choice;
  private final Set<String> dropped;
  private final Set<Object> matched = new HashSet<>();
  private final Set<String> threadNames = new HashSet<>();

  public Filters(Selection selection, OutputLimits limits) {
    this.selection = selection;
    this.choice = selection.methods();
    this.dropped = limits.droppedMethods();
  }

  boolean keeps(Method method) {
    return keeps(method, method.isOwn() || method.isInAppScopeByRole());
  }

  /** A request is no method, so only an {@code --include} that stands alone leaves it out. */
  boolean keepsRequests() {
    return choice.ownCodeOnly() || choice.include().isEmpty();
  }

  /** For the method that a call site names. As in the agent, own code's call sites all count. */
  boolean keepsTarget(Method method) {
    return keeps(method, true);
  }

  private boolean keeps(Method method, boolean inScope) {
    boolean included =
        matches(choice.include(), method)
            || (choice.ownCodeOnly() ? inScope : choice.include().isEmpty());
    return !matches(choice.exclude(), method)
        && included
        && choice.skip().stream().noneMatch(method::is)
        && (dropped.isEmpty() || !dropped.contains(method.label()));
  }

  boolean startsCase(Method method) {
    return matches(selection.caseMethods(), method);
  }

  public boolean keepsThread(long id, String name) {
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
  public List<String> complaints(List<Method> methods) {
    List<String> complaints = new ArrayList<>();
    complain("--case-method", selection.caseMethods(), methods, complaints);
    complain("--include", choice.include(), methods, complaints);
    for (String pattern : selection.threads()) {
      if (!matched.contains(pattern)) {
        complaints.add(complaint("--thread", pattern, "thread", threadNames));
      }
    }
    complain("--exclude", choice.exclude(), methods, complaints);
    return complaints;
  }

  /** Besides the agent's patterns, a name copied from a log matches. */
  private boolean matches(List<MethodPattern> patterns, Method method) {
    boolean any = false;
    for (MethodPattern pattern : patterns) {
      String text = pattern.toString();
      if (pattern.matches(method.className(), method.name(), method.facts())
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
        complaints.add(complaint(option, text, "method", candidatesFor(pattern, methods)));
      }
    }
  }

  /** Returns patterns of the same shape that would match. */
  private static Set<String> candidatesFor(MethodPattern pattern, List<Method> methods) {
    String text = pattern.toString();
    Set<String> names = new HashSet<>();
    for (Method method : methods) {
      if (pattern.isAnnotation()) {
        Stream.concat(
                method.facts().annotations.stream(), method.facts().owner.annotations.stream())
            .forEach(name -> names.add("@" + name.substring(name.lastIndexOf('.') + 1)));
        continue;
      }
      if (method.className().startsWith(text + ".")) {
        return Set.of(text + ".*");
      }
      if (text.endsWith(".*") && !text.contains("#") && !method.packageName().isEmpty()) {
        names.add(method.packageName() + ".*");
      }
      names.add(text.contains("#") ? method.className() + "#" + method.name() : method.className());
      if (!text.contains("#") && !text.contains("*")) {
        names.add(method.className() + "#" + method.name());
      }
    }
    return names;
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
