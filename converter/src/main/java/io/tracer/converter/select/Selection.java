package io.tracer.converter.select;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Labels;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.text.MethodPattern;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Which events make the log, and how they fall into cases.
 *
 * @param caseMethods if there are any, {@code caseKind} is {@code CALL}
 * @param followForNanos for how long after its end a case takes in its tasks' calls
 * @param fromNanos since the start of each input
 * @param labels override the recorded ones
 * @param unique whether names must differ from those of every other trace, in any conversion
 * @param strict whether damage is an error
 */
public record Selection(
    CaseKind caseKind,
    List<MethodPattern> caseMethods,
    Following following,
    long followForNanos,
    MethodChoice methods,
    List<String> threads,
    int maxDepth,
    long fromNanos,
    long toNanos,
    long maxCases,
    Set<Extra> extras,
    Labels labels,
    boolean unique,
    boolean strict) {

  /** Whether handed-off calls go into the case that handed them off. */
  public enum Following {
    /** The user said no. */
    REFUSED,
    WHERE_RECORDED,
    /** A trace without hand-offs is an error. */
    REQUIRED;

    public boolean isOn() {
      return this == WHERE_RECORDED || this == REQUIRED;
    }
  }

  /** What a log can hold besides the starts and ends of calls. */
  public enum Extra {
    TELEMETRY,
    CALL_SITES,
    CATCHES,
    /** The requests and messages that a step has sent to any input, beneath that step. */
    LINKS,

    /** The same, but only if one input has sent any to another. */
    LINKS_IF_ANY,

    /** With {@code --case auto}, the work that a thread's case hands off. */
    TASKS_OF_LEFTOVERS,

    /** The entry points of servers, which a request's call otherwise replaces. */
    ENTRY_POINTS,

    /** A request has no call of its own, and the threads' cases of {@code --case auto} are one. */
    FOR_COMPARISON,

    /** Cases begin at calls, and so lack what a test runner or a server does around those. */
    NO_SET_UP
  }

  /**
   * The options that choose calls by their method.
   *
   * @param ownCodeOnly as in the agent, {@code include} then adds to the own code
   */
  public record MethodChoice(
      boolean ownCodeOnly,
      List<MethodPattern> include,
      List<MethodPattern> exclude,
      Set<Noise> skip) {
    static final MethodChoice ALL = new MethodChoice(false, List.of(), List.of(), Set.of());
  }

  /** Returns the selection of every call, with one case for each input. */
  public static Selection wholeRun() {
    return of(
        CaseKind.RUN, Following.REFUSED, MethodChoice.ALL, Set.of(Extra.CALL_SITES, Extra.CATCHES));
  }

  /** Returns the selection of every call, in cases of whatever kind they have. */
  public static Selection allWork() {
    return of(CaseKind.AUTO, Following.WHERE_RECORDED, MethodChoice.ALL, Set.of());
  }

  /** Returns the selection of own code and its steps, in cases of whatever kind they have. */
  public static Selection ownWork() {
    MethodChoice own = new MethodChoice(true, List.of(), List.of(), Set.of());
    return of(CaseKind.AUTO, Following.WHERE_RECORDED, own, Set.of(Extra.ENTRY_POINTS));
  }

  private static Selection of(
      CaseKind kind, Following following, MethodChoice methods, Set<Extra> extras) {
    return new Selection(
        kind,
        List.of(),
        following,
        Long.MAX_VALUE,
        methods,
        List.of(),
        Integer.MAX_VALUE,
        0,
        Long.MAX_VALUE,
        Long.MAX_VALUE,
        extras,
        new Labels(null, null, null, null),
        false,
        false);
  }

  public Selection withLinks() {
    Set<Extra> more = EnumSet.of(Extra.LINKS);
    more.addAll(extras);
    return new Selection(
        caseKind,
        caseMethods,
        following,
        followForNanos,
        methods,
        threads,
        maxDepth,
        fromNanos,
        toNanos,
        maxCases,
        more,
        labels,
        unique,
        strict);
  }

  public boolean links() {
    return extras.contains(Extra.LINKS);
  }

  public boolean cutsDown() {
    return !(caseMethods.isEmpty() && methods.equals(MethodChoice.ALL) && threads.isEmpty())
        || fromNanos > 0
        || toNanos < Long.MAX_VALUE;
  }
}
