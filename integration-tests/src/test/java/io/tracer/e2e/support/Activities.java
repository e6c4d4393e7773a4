package io.tracer.e2e.support;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;

/** Makes logs with one event per call, and reduces them to text that a test can compare. */
public final class Activities {
  private Activities() {}

  /** Converts {@code trace.zip} in the folder, which must be whole. */
  public static XLog convert(Path folder, Object... options) throws Exception {
    return Xes.convert(folder, "--strict", "--profile", "activities", List.of(options));
  }

  /**
   * Returns the calls of each case as trees of method names, such as {@code f(g !h)}. A call that
   * threw has an exclamation mark.
   */
  public static List<String> trees(XLog log) {
    return log.stream().map(Activities::tree).toList();
  }

  public static String tree(XTrace each) {
    return beneath("null", each);
  }

  /** Returns an attribute of each case. */
  public static List<String> ofCases(XLog log, String key) {
    return log.stream().map(each -> Xes.value(each, key)).toList();
  }

  private static String beneath(String parent, XTrace each) {
    return each.stream()
        .filter(event -> parent.equals(String.valueOf(Xes.value(event, "parentInstance"))))
        .map(event -> tree(event, each))
        .collect(Collectors.joining(" "));
  }

  private static String tree(XEvent event, XTrace each) {
    String children = beneath(Xes.value(event, "concept:instance"), each);
    return ("threw".equals(Xes.value(event, "outcome")) ? "!" : "")
        + Xes.value(event, "swevent:callee-method")
        + (children.isEmpty() ? "" : "(" + children + ")");
  }

  /** Returns the first argument of each call of a method in the case. */
  public static List<String> firstArguments(XTrace each, String method) {
    return each.stream()
        .filter(event -> method.equals(Xes.value(event, "swevent:callee-method")))
        .map(event -> Xes.value(event, "param1"))
        .toList();
  }
}
