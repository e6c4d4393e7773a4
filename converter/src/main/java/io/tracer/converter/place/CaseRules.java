package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.RunKeys;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** The rules by which a call is wanted and begins a case. They keep no state. */
final class CaseRules {
  private final Selection selection;
  private final CaseKind kind;
  private final boolean skipsLoading;
  private final boolean isForComparison;
  private final boolean followsLeftovers;

  CaseRules(Selection selection) {
    this.selection = selection;
    this.kind = selection.caseKind();
    this.isForComparison = selection.extras().contains(Selection.Extra.FOR_COMPARISON);
    this.followsLeftovers = selection.extras().contains(Selection.Extra.TASKS_OF_LEFTOVERS);
    this.skipsLoading = selection.methods().skip().contains(Noise.CLASSLOADING);
  }

  /** Tells whether the filters that look at the calls above let a call in. */
  boolean hasRoom(int depthAbove, boolean loading) {
    return !(loading && skipsLoading) && depthAbove < selection.maxDepth();
  }

  boolean showsRequestsAsCalls() {
    return !isForComparison && kind.hasCasesThatEnd();
  }

  /** A comparison knows a case by a method that it has called. */
  boolean takes(CallAttribute attribute) {
    return !(isForComparison && attribute.key.equals(RunKeys.HANDLER));
  }

  /** Tells whether a request's call stands in for this one. */
  boolean isReplaced(Method method, Placement above) {
    return above.request() != null
        && method.isRequestEntry()
        && !method.isOwn()
        && !method.hasRequestMapping()
        && showsRequestsAsCalls()
        && !selection.extras().contains(Selection.Extra.ENTRY_POINTS);
  }

  /** Tells whether this is a thread's case beside those of other kinds, which they take from. */
  boolean isLeftover(@Nullable OpenCase inCase) {
    return kind == CaseKind.AUTO && inCase != null && inCase.kind == CaseKind.THREAD;
  }

  /** Returns the case of a call that begins none and is in none, or null if it is left out. */
  @Nullable OpenCase caseOfOutermost(long threadId, String threadName) {
    return switch (kind) {
      case THREAD -> new OpenCase(kind, threadId, threadName, null);
      case RUN -> new OpenCase(kind, 0, threadName, null);
      // Which thread runs what is chance, so a comparison has one case for all.
      case AUTO ->
          new OpenCase(
              CaseKind.THREAD,
              CaseSink.THREAD_BIT | (isForComparison ? 1 : threadId),
              threadName,
              null);
      default -> null;
    };
  }

  /** Returns the kind of case that such a task is, if the log has any. */
  @Nullable CaseKind caseOfTask(HandOffKind handOff) {
    CaseKind marked =
        switch (handOff) {
          case REQUEST -> CaseKind.REQUEST;
          case TEST -> CaseKind.TEST;
          case JOB -> CaseKind.JOB;
          default -> null;
        };
    return marked != null
            && kind.takes(marked)
            && !selection.extras().contains(Selection.Extra.NO_SET_UP)
        ? marked
        : null;
  }

  boolean follows(HandOffKind handOff, @Nullable OpenCase origin) {
    return switch (handOff) {
      case REQUEST, TEST, JOB -> false;
      case STEP, MESSAGE_AGAIN -> true;
      case LINK -> selection.links() && !isLeftover(origin);
      default -> selection.following().isOn() && (followsLeftovers || !isLeftover(origin));
    };
  }

  boolean anyCallBeginsCase() {
    return kind == CaseKind.CALL && selection.caseMethods().isEmpty();
  }

  /**
   * Returns the kind of case that a call begins, or null. Servers chain hand-offs from one request
   * into the next, so a server's entry or a test in a followed task begins a case too. A handler's
   * exchange, though, is just passed on to its tasks.
   */
  @Nullable CaseKind caseBegunBy(
      MethodTable.Entry entry,
      Placement above,
      @Nullable PlacedCall caller,
      @Nullable TaskRun run) {
    Method method = entry.method();
    OpenCase inCase = isLeftover(above.inCase()) ? null : above.inCase();
    if (kind == CaseKind.CALL) {
      return inCase == null && entry.startsCase() ? kind : null;
    }
    if (method.mainRole() == null) {
      return null;
    }
    if (kind.takes(CaseKind.TEST) && beginsTest(method, inCase, above, caller)) {
      return CaseKind.TEST;
    }
    if (kind.takes(CaseKind.REQUEST) && beginsRequest(method, inCase, above, run)) {
      return CaseKind.REQUEST;
    }
    return kind.takes(CaseKind.MESSAGE) && beginsMessage(method, inCase, above, run)
        ? CaseKind.MESSAGE
        : null;
  }

  /** Tells whether work of nobody's would be placed just as the thread's calls are now. */
  boolean needsNoRunForNobody(@Nullable OpenCase current) {
    return kind == CaseKind.AUTO && !followsLeftovers && (current == null || isLeftover(current));
  }

  /**
   * Whoever happens to wake a broker's delivery has not caused the messages that it delivers. A
   * thread that a case starts in order to consume them is another matter.
   */
  static boolean leavesItsTask(Method method, Placement above, @Nullable TaskRun run) {
    return above.followed()
        && run != null
        && !run.isStartedThread()
        && !run.is(HandOffKind.LINK)
        && method.hasRole(Role.MESSAGE);
  }

  /** A runner may give the test that it has begun to another thread, to time it out. */
  private static boolean beginsTest(
      Method method, @Nullable OpenCase inCase, Placement above, @Nullable PlacedCall caller) {
    return method.isTestWhenCalledBy(caller == null ? null : caller.method())
        && (inCase == null
            || (above.followed()
                && method.isSurelyTest()
                && !(inCase.kind == CaseKind.TEST && inCase.facts().isMarked && !inCase.isOver())));
  }

  /** A job that polls a broker has not caused its messages. */
  private static boolean beginsMessage(
      Method method, @Nullable OpenCase inCase, Placement above, @Nullable TaskRun run) {
    return method.hasRole(Role.MESSAGE)
        && (inCase == null
            || (!(run != null && run.is(HandOffKind.LINK))
                && (above.followed() || inCase.kind == CaseKind.JOB)));
  }

  private static boolean beginsRequest(
      Method method, @Nullable OpenCase inCase, Placement above, @Nullable TaskRun run) {
    return method.isRequestEntry()
        && (inCase == null
            || (above.followed()
                && !above.linked()
                && above.request() == null
                && (method.isServerEntry() || isOnEventLoop(method, above, run))));
  }

  /**
   * A request may happen to start one of the server's event loops. The mapped methods that this
   * thread then calls are other requests. In any other task, as in a coroutine, they are not.
   */
  private static boolean isOnEventLoop(Method method, Placement above, @Nullable TaskRun run) {
    return method.hasRequestMapping()
        && above.facts() != null
        && requireNonNull(above.facts()).beganAtMapping
        && run != null
        && run.isStartedThread();
  }
}
