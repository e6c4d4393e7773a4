package io.tracer.converter.diff;

import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** One side of a comparison: the calls of each case, and what may be missing from them. */
public final class CallCensus {
  /** The name of the case of all that is in no other, since threads differ from run to run. */
  public static final String WHOLE_RUN = "(whole run)";

  /** Stands for a case in which each route is a call, and its statuses are that call's outcomes. */
  public static final String ANSWERS = "(answers to requests)";

  /** Is among the settings of a side that has not what runners and servers do around a case. */
  public static final String WITHOUT_SET_UP = "without set-up";

  /** What its traces have and it has not, for the sake of a side that could not know it. */
  public final SortedSet<String> leftOut = new TreeSet<>();

  final SortedMap<String, CaseCalls> cases = new TreeMap<>();
  final CaseCalls answers = new CaseCalls(false);
  final RunGaps gaps;

  /** Methods that {@code mute} has stopped, without their parameters. */
  final SortedSet<String> muted = new TreeSet<>();

  /** Classes and such methods that the agent could not trace. */
  final SortedSet<String> untraced = new TreeSet<>();

  /** False for a baseline of version 1. */
  boolean knowsStatuses = true;

  final SortedSet<String> recording = new TreeSet<>();
  final RecordedPatterns patterns = new RecordedPatterns();
  final List<String> options;

  CallCensus(List<String> options, RunGaps gaps) {
    this.gaps = gaps;
    answers.runs = 1;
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

  public boolean hasSteps() {
    return recording.stream().anyMatch(setting -> setting.startsWith("external="));
  }

  public boolean lacksSetUp() {
    return recording.contains(WITHOUT_SET_UP);
  }

  public int caseCount() {
    return cases.size();
  }

  boolean hasOption(String beginning) {
    return options.stream().anyMatch(option -> option.startsWith(beginning));
  }

  /** Tells whether the method's calls are missing, and why. */
  Excuse excuseFor(String method) {
    return isAmong(muted, method)
        ? Excuse.EXPECTED
        : Excuse.ACCIDENT.when(isAmong(untraced, method));
  }

  /** For a comparison with a side that knows none. Returns whether it had any. */
  boolean forgetStatuses() {
    boolean hadAny = !answers.pairs.isEmpty();
    answers.pairs.clear();
    for (CaseCalls each : cases.values()) {
      for (PairFigures figures : each.pairs.values()) {
        hadAny |= figures.forgetStatuses();
      }
    }
    return hadAny;
  }

  private static boolean isAmong(SortedSet<String> names, String method) {
    int open = method.endsWith(")") ? method.lastIndexOf('(') : -1;
    return !names.isEmpty()
        && (names.contains(open < 0 ? method : method.substring(0, open))
            || names.contains(StableNames.classOf(method)));
  }
}
