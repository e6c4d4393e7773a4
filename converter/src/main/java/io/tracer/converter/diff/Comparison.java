package io.tracer.converter.diff;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The differences in behaviour between two runs whose logs were shaped alike. */
public final class Comparison {
  private static final int NAMED_IN_REMARK = 3;

  private final CallCensus before;
  private final CallCensus after;
  private final double factor;
  private final FirstUses firstUses;
  private final SortedSet<String> names = new TreeSet<>();
  private final List<CaseDifference> differences = new ArrayList<>();

  private final List<Change> undecided = new ArrayList<>();

  /** Whether a muted method has made calls fall into other cases than they do on the other side. */
  private final Excuse blurredCases;

  private final boolean lacksStatuses;

  private long compared;
  private long notCompared;
  private long moved;

  /** Calls that have grown by {@code factor} or more are a difference. It may be infinite. */
  public Comparison(CallCensus before, CallCensus after, double factor) {
    this.before = before;
    this.after = after;
    this.factor = factor;
    lacksStatuses =
        !(before.knowsStatuses && after.knowsStatuses)
            && (before.knowsStatuses ? before : after).forgetStatuses();
    firstUses = new FirstUses(before, after);
    names.addAll(before.cases.keySet());
    names.addAll(after.cases.keySet());
    blurredCases =
        before.hasOption("--case=test")
            ? Excuse.NONE
            : names.stream().map(this::excuseFor).reduce(Excuse.NONE, Excuse::or);
    names.forEach(this::compare);
    compareAnswers();
  }

  public boolean isSame() {
    return differences.isEmpty() && !isVoid() && !isUndecided();
  }

  /** Tells whether there is no difference only because nothing at all could be compared. */
  public boolean isVoid() {
    return differences.isEmpty() && compared + moved == 0;
  }

  /** Tells whether the sides differ only where one has a gap that nobody asked for. */
  public boolean isUndecided() {
    return differences.isEmpty() && !undecided.isEmpty();
  }

  /** Returns what would be changes, but for such gaps. */
  public List<Change> undecided() {
    return undecided;
  }

  /** Returns the cases that differ, sorted by name, and then the answers if they do. */
  public List<CaseDifference> differences() {
    return differences;
  }

  /**
   * Returns the cases that both sides have, with those together that changed alike. One change to a
   * method that many tests reach would otherwise fill many screens.
   */
  public List<List<CaseDifference>> changedAlike() {
    Map<List<String>, List<CaseDifference>> groups = new LinkedHashMap<>();
    for (CaseDifference each : differences) {
      if (each.isOnBothSides()) {
        List<String> key = each.changes().stream().map(Comparison::identity).toList();
        groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(each);
      }
    }
    return List.copyOf(groups.values());
  }

  private static String identity(Change change) {
    return change.kind()
        + " "
        + change.pair()
        + (change.kind() == Change.Kind.OUTCOME ? change.describe() : "");
  }

  /** Returns how many cases the two sides have together. */
  public int caseCount() {
    return names.size();
  }

  /** Returns how many calls and cases differ only in what a side may have left out. */
  public long notCompared() {
    return notCompared;
  }

  /** Returns how many calls differ only in which case was the first to need them. */
  public long moved() {
    return moved;
  }

  /** Returns the result in one sentence. */
  public String verdict() {
    if (isVoid()) {
      return "Nothing could be compared.";
    }
    if (isUndecided()) {
      return "Cannot tell: the runs differ in "
          + Units.count(undecided.size(), "call")
          + ", which a gap may or may not explain.";
    }
    if (isSame()) {
      return (notCompared > 0 ? "No difference in what could be compared" : "Same behaviour")
          + (isOfWholeRuns() ? "" : " in " + Units.count(names.size(), "case"))
          + ".";
    }
    List<String> counts = new ArrayList<>();
    for (String status : List.of("changed", "appeared", "vanished")) {
      long count =
          differences.stream()
              .filter(each -> names.contains(each.name()) && each.status().equals(status))
              .count();
      if (count > 0) {
        counts.add(Units.count(count) + " " + status);
      }
    }
    if (isOfWholeRuns() || counts.isEmpty()) {
      int changes = differences.stream().mapToInt(each -> each.changes().size()).sum();
      return "Different behaviour: " + Units.count(changes, "change") + ".";
    }
    return "Different behaviour: of "
        + Units.count(names.size(), "case")
        + ", "
        + String.join(", ", counts)
        + ".";
  }

  private boolean isOfWholeRuns() {
    return names.equals(Set.of(CallCensus.WHOLE_RUN));
  }

  /** Returns sentences about what was not held against either side, and why. */
  public List<String> remarks() {
    List<String> remarks = RecordedPatterns.remarks(before.patterns, after.patterns);
    if (notCompared > 0) {
      remarks.add(
          "Not compared: " + Units.count(notCompared, "call") + " that a side may have left out.");
    }
    if (!undecided.isEmpty()) {
      remarks.add(
          "Only a gap that nobody asked for could explain: "
              + someOf(undecided.stream().map(Comparison::inBrief).toList()));
    }
    if (lacksStatuses) {
      remarks.add("Not compared: statuses, which this baseline lacks until it is written again.");
    }
    for (CallCensus side : List.of(before, after)) {
      side.leftOut.forEach(
          what ->
              remarks.add(
                  "Not compared: "
                      + what
                      + ", which "
                      + (side == before ? "AFTER" : "BEFORE")
                      + " lacks until it is recorded again."));
    }
    addGaps("BEFORE", before, remarks);
    addGaps("AFTER", after, remarks);
    if (moved > 0) {
      remarks.add(
          "Not counted: "
              + Units.count(moved, "call")
              + " that only moved to or from the first case to need them, as when a cache is"
              + " filled.");
    }
    return remarks;
  }

  private void addGaps(String title, CallCensus side, List<String> remarks) {
    side.gaps.sentences.forEach(gap -> remarks.add(title + " is incomplete: " + gap + "."));
    SortedSet<String> untraced = new TreeSet<>(side.muted);
    untraced.addAll(side.untraced);
    if (!untraced.isEmpty()) {
      remarks.add(title + " has muted or not traced " + someOf(untraced));
    }
    List<String> withLoss =
        side.cases.values().stream()
            .flatMap(each -> each.withLoss.stream())
            .distinct()
            .sorted()
            .toList();
    if (!withLoss.isEmpty()) {
      remarks.add(title + " lost events in " + someOf(withLoss));
    }
    if (notCompared > 0
        && side.cases.values().stream()
            .anyMatch(each -> !each.unfinished.isEmpty() || !each.withPendingTask.isEmpty())) {
      remarks.add(title + " ended while calls or tasks were unfinished.");
    }
  }

  private static String inBrief(Change change) {
    return change.kind().sign + " " + change.pair().callee();
  }

  private static String someOf(Collection<String> names) {
    int more = names.size() - NAMED_IN_REMARK;
    return String.join(", ", names.stream().limit(NAMED_IN_REMARK).toList())
        + (more > 0 ? " and " + Units.count(more) + " more." : ".");
  }

  private void compare(String name) {
    CaseCalls earlier = before.cases.get(name);
    CaseCalls later = after.cases.get(name);
    if (earlier != null && later != null) {
      compare(name, earlier, later, factor);
      return;
    }
    Excuse excuse = forAnyCall(earlier == null ? before : after, name);
    List<Change> changes =
        earlier != null
            ? namingCalls(name, earlier, Change.Kind.VANISHED)
            : namingCalls(name, requireNonNull(later), Change.Kind.APPEARED);
    notCompared += excuse == Excuse.NONE ? 0 : 1;
    if (excuse == Excuse.ACCIDENT) {
      undecided.addAll(changes);
    } else if (excuse == Excuse.NONE && !changes.isEmpty()) {
      differences.add(new CaseDifference(name, earlier, later, changes));
    }
  }

  /** A route that only one side has shows in the calls, unless nothing traced is behind it. */
  private void compareAnswers() {
    before.answers.pairs.keySet().retainAll(after.answers.pairs.keySet());
    after.answers.pairs.keySet().retainAll(before.answers.pairs.keySet());
    compare(CallCensus.ANSWERS, before.answers, after.answers, Double.MAX_VALUE);
  }

  private void compare(String name, CaseCalls earlier, CaseCalls later, double countFactor) {
    CaseComparison found =
        new CaseComparison(
            side(before, name, earlier, later),
            side(after, name, later, earlier),
            countFactor,
            pair -> firstUses.explain(name, pair));
    compared += found.compared;
    notCompared += found.notCompared;
    moved += found.moved;
    undecided.addAll(found.undecided);
    if (!found.changes.isEmpty()) {
      differences.add(new CaseDifference(name, earlier, later, found.changes));
    }
  }

  private CaseComparison.Side side(CallCensus census, String name, CaseCalls own, CaseCalls other) {
    return new CaseComparison.Side(
        own, new BlindSpots(census, own, other, forAnyCall(census, name), this::excuseFor));
  }

  private Excuse forAnyCall(CallCensus side, String name) {
    return side.gaps.excuse().or(blurredCases).or(excuseFor(name));
  }

  private Excuse excuseFor(String method) {
    return before.excuseFor(method).or(after.excuseFor(method));
  }

  /** Returns the calls of the method that names a case, or else the case's outermost calls. */
  private static List<Change> namingCalls(String name, CaseCalls calls, Change.Kind kind) {
    boolean named = calls.pairs.keySet().stream().anyMatch(pair -> pair.callee().equals(name));
    boolean appeared = kind == Change.Kind.APPEARED;
    return calls.pairs.keySet().stream()
        .filter(pair -> named ? pair.callee().equals(name) : pair.caller().equals(CallPair.CASE))
        .sorted()
        .map(
            pair -> {
              PairFigures figures = calls.pairs.get(pair);
              return CaseComparison.change(
                  kind, pair, appeared ? null : figures, appeared ? figures : null);
            })
        .toList();
  }
}
