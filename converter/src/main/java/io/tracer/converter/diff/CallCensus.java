package io.tracer.converter.diff;

import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** One side of a comparison: the calls of each case, and what may be missing from them. */
public final class CallCensus {
  /** The name of the only case if the user chose none, since threads differ from run to run. */
  public static final String WHOLE_RUN = "(whole run)";

  final SortedMap<String, CaseCalls> cases = new TreeMap<>();

  /** Reasons why any call at all may be missing. */
  final SortedSet<String> gaps = new TreeSet<>();

  /** Classes and methods that were muted or not traced. A method has no parameters here. */
  final SortedSet<String> untraced = new TreeSet<>();

  final SortedSet<String> recording = new TreeSet<>();
  final RecordedPatterns patterns = new RecordedPatterns();
  final List<String> options;

  CallCensus(List<String> options) {
    this.options = options;
  }

  /** Returns the options that shaped the log, each like {@code --case=test}. */
  public List<String> options() {
    return options;
  }

  /** Returns the agent's settings that decide which calls a trace has, like {@code scope=app}. */
  public String recording() {
    return String.join(", ", recording);
  }

  /** Tells whether its traces are from before servers' requests were recorded. */
  public boolean isOfEarlyRelease() {
    return patterns.settings.isEmpty();
  }

  public int caseCount() {
    return cases.size();
  }

  boolean hasOption(String beginning) {
    return options.stream().anyMatch(option -> option.startsWith(beginning));
  }

  boolean isUntraced(String method) {
    int open = method.endsWith(")") ? method.lastIndexOf('(') : -1;
    return !untraced.isEmpty()
        && (untraced.contains(open < 0 ? method : method.substring(0, open))
            || untraced.contains(StableNames.classOf(method)));
  }
}
