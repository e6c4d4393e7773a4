package io.tracer.converter.options;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Noise;
import io.tracer.converter.select.Selection;
import io.tracer.converter.select.Selection.Following;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The log options as a comparison takes them. Which thread runs a task is chance, so tasks are
 * followed unless the user refuses, and all threads make one case.
 */
public final class ComparisonOptions {
  private final Selection asked;
  private final CaseKind kind;
  private final boolean refusesFollowing;
  private final boolean strict;
  private boolean onlyFromEntries;

  /** Throws IllegalArgumentException with a line for the user. */
  public ComparisonOptions(LogOptions options) {
    this(options, false);
  }

  private ComparisonOptions(LogOptions options, boolean strict) {
    asked = options.selection();
    kind = asked.caseKind() == CaseKind.THREAD ? CaseKind.RUN : asked.caseKind();
    refusesFollowing = options.refusesFollowing() && kind != CaseKind.OBJECT;
    this.strict = strict || asked.strict();
  }

  /** Returns the options that {@link #arguments} once gave, as strict as these. */
  public ComparisonOptions replacedBy(List<String> arguments) {
    return new ComparisonOptions(LogOptions.parse(arguments.toArray(String[]::new)), strict);
  }

  /** Returns the options in a form that is equal for all that mean the same. */
  public List<String> arguments() {
    Selection.MethodChoice methods = asked.methods();
    List<String> arguments = new ArrayList<>();
    addIf(kind != CaseKind.RUN && asked.caseMethods().isEmpty(), "--case=" + word(kind), arguments);
    addEach("--case-method=", asked.caseMethods(), arguments);
    addIf(refusesFollowing, "--no-follow", arguments);
    addIf(
        asked.followForNanos() < Long.MAX_VALUE,
        "--follow-for=" + asked.followForNanos() + "ns",
        arguments);
    addIf(asked.links(), "--link", arguments);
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

  /** A side from 0.2.0 lacks what a server does for a request before and after its entry point. */
  public void takeRequestsOnlyFromEntries() {
    onlyFromEntries = true;
  }

  public boolean follows() {
    return !refusesFollowing && kind != CaseKind.OBJECT;
  }

  public boolean skipsExternal() {
    return asked.methods().skip().contains(Noise.EXTERNAL);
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
    if (onlyFromEntries) {
      extras.add(Selection.Extra.ONLY_FROM_ENTRIES);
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
