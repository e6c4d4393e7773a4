package io.tracer.converter.options;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Noise;
import io.tracer.converter.select.Selection;
import io.tracer.converter.select.Selection.Following;
import io.tracer.model.internal.read.RecordedRun;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The log options as a comparison takes them. Which thread runs a task is chance, so tasks are
 * followed unless the user refuses, and the cases of threads are one.
 */
public final class ComparisonOptions {
  private static final String LINK = "--link";

  private final Selection asked;
  private final CaseKind kind;
  private final boolean refusesFollowing;
  private final boolean strict;
  private final LogOptions options;
  private boolean leavesOutSetUp;
  private boolean leavesOutSteps;

  /** Throws IllegalArgumentException with a line for the user. */
  public ComparisonOptions(LogOptions options) {
    this(options, false);
  }

  private ComparisonOptions(LogOptions options, boolean strict) {
    this.options = options;
    asked = options.selection();
    kind = asked.caseKind() == CaseKind.THREAD ? CaseKind.RUN : asked.caseKind();
    refusesFollowing = options.refusesFollowing() && kind != CaseKind.OBJECT;
    this.strict = strict || asked.strict();
  }

  /** Returns the options of a baseline, as strict as these. It is linked only if it says so. */
  public ComparisonOptions replacedBy(List<String> stored) {
    List<String> all = new ArrayList<>(stored);
    addIf(!stored.contains(LINK), "--no-link", all);
    return new ComparisonOptions(LogOptions.parse(all.toArray(String[]::new)), strict);
  }

  /**
   * Returns these, with a baseline's {@code --case run} and {@code --link} where they are silent.
   */
  public ComparisonOptions completedBy(List<String> stored) {
    List<String> all = arguments();
    addIf(!options.namesCase() && stored.contains("--case=run"), "--case=run", all);
    addIf(!options.namesLinking() && stored.contains(LINK), LINK, all);
    return replacedBy(all);
  }

  public List<String> arguments() {
    return arguments(asked.links());
  }

  /** Returns the options in a form that is equal for all that mean the same. */
  public List<String> arguments(boolean isLinked) {
    Selection.MethodChoice methods = asked.methods();
    List<String> arguments = new ArrayList<>();
    addIf(
        kind != CaseKind.AUTO && asked.caseMethods().isEmpty(), "--case=" + kind.word(), arguments);
    addEach("--case-method=", asked.caseMethods(), arguments);
    addIf(refusesFollowing, "--no-follow", arguments);
    addIf(
        asked.followForNanos() < Long.MAX_VALUE,
        "--follow-for=" + asked.followForNanos() + "ns",
        arguments);
    addIf(isLinked, LINK, arguments);
    addIf(methods.ownCodeOnly(), "--scope=app", arguments);
    addEach(
        "--skip=",
        methods.skip().stream()
            .filter(noise -> noise != Noise.CLASSLOADING)
            .map(ComparisonOptions::word)
            .toList(),
        arguments);
    addEach("--include=", methods.include(), arguments);
    addEach("--exclude=", methods.exclude(), arguments);
    addEach("--thread=", asked.threads(), arguments);
    addIf(asked.maxDepth() < Integer.MAX_VALUE, "--max-depth=" + asked.maxDepth(), arguments);
    arguments.addAll(cuts());
    return arguments;
  }

  /** Returns the options that cut a run at a point which differs from run to run. */
  public List<String> cuts() {
    List<String> cuts = new ArrayList<>();
    addIf(asked.fromNanos() > 0, "--from=" + asked.fromNanos() + "ns", cuts);
    addIf(asked.toNanos() < Long.MAX_VALUE, "--to=" + asked.toNanos() + "ns", cuts);
    addIf(asked.maxCases() < Long.MAX_VALUE, "--max-cases=" + asked.maxCases(), cuts);
    return cuts;
  }

  /** Tells whether a run lacks what a server, test runner or scheduler adds to these cases. */
  public boolean isSetUpUnknownTo(RecordedRun run) {
    return kind == CaseKind.REQUEST
        ? !run.recordsRoles()
        : kind.takes(CaseKind.TEST) && !run.knowsRuns();
  }

  /** For a side that could not know it. */
  public void leaveOut(boolean setUp, boolean steps) {
    leavesOutSetUp |= setUp;
    leavesOutSteps |= steps;
  }

  public boolean leavesOutSetUp() {
    return leavesOutSetUp;
  }

  /** Tells whether they are left out although the user has not asked for that. */
  public boolean leavesOutSteps() {
    return leavesOutSteps && !asked.methods().skip().contains(Noise.EXTERNAL);
  }

  public boolean follows() {
    return !refusesFollowing && kind != CaseKind.OBJECT;
  }

  public boolean skipsExternal() {
    return leavesOutSteps || asked.methods().skip().contains(Noise.EXTERNAL);
  }

  public boolean isOfOwnCode() {
    return asked.methods().ownCodeOnly();
  }

  /**
   * Class loading is skipped as early as the traces allow. Otherwise a filter could drop a static
   * initializer and leave the calls beneath it.
   */
  public Selection selection(boolean tracesHaveFacts) {
    Selection.MethodChoice methods = asked.methods();
    Set<Noise> skip = EnumSet.noneOf(Noise.class);
    skip.addAll(methods.skip());
    if (tracesHaveFacts) {
      skip.add(Noise.CLASSLOADING);
    }
    Set<Selection.Extra> extras = new HashSet<>(asked.extras());
    extras.add(Selection.Extra.FOR_COMPARISON);
    extras.add(Selection.Extra.TASKS_OF_LEFTOVERS);
    if (leavesOutSetUp) {
      extras.add(Selection.Extra.NO_SET_UP);
    }
    if (leavesOutSteps) {
      skip.add(Noise.EXTERNAL);
    }
    Following following = follows() ? Following.WHERE_RECORDED : Following.REFUSED;
    return new Selection(
        kind,
        asked.caseMethods(),
        asked.following() == Following.REQUIRED ? Following.REQUIRED : following,
        asked.followForNanos(),
        new Selection.MethodChoice(
            methods.ownCodeOnly(), methods.include(), methods.exclude(), skip),
        asked.threads(),
        asked.maxDepth(),
        asked.fromNanos(),
        asked.toNanos(),
        asked.maxCases(),
        extras,
        asked.labels(),
        false,
        strict);
  }

  private static void addIf(boolean given, String argument, List<String> arguments) {
    if (given) {
      arguments.add(argument);
    }
  }

  private static void addEach(String option, List<?> values, List<String> arguments) {
    values.stream().map(value -> option + value).sorted().distinct().forEach(arguments::add);
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
