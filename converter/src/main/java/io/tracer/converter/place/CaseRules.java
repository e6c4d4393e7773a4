package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** The rules by which a call is wanted and begins a case. They keep no state. */
final class CaseRules {
  private final Selection selection;
  private final CaseKind kind;
  private final boolean skipsLoading;
  private final boolean takesOtherWork;

  CaseRules(Selection selection) {
    this.selection = selection;
    this.kind = selection.caseKind();
    this.takesOtherWork = selection.extras().contains(Selection.Extra.OTHER_WORK);
    this.skipsLoading = selection.methods().skip().contains(Noise.CLASSLOADING);
  }

  /** Tells whether the filters that look at the calls above let a call in. */
  boolean hasRoom(int depthAbove, boolean loading) {
    return !(loading && skipsLoading) && depthAbove < selection.maxDepth();
  }

  boolean follows(HandOffKind handOff) {
    return switch (handOff) {
      case REQUEST -> false;
      case STEP -> true;
      case LINK -> selection.links();
      default -> selection.following().isOn();
    };
  }

  boolean anyCallBeginsCase() {
    return kind == CaseKind.CALL && selection.caseMethods().isEmpty();
  }

  /**
   * Servers chain hand-offs from one request into the next, so a server's entry or a test in a
   * followed task begins a case too. A handler's exchange, though, is just passed on to its tasks.
   */
  boolean isCaseMethod(
      MethodTable.Entry entry,
      Placement above,
      @Nullable PlacedCall caller,
      @Nullable TaskRun run) {
    Method method = entry.method();
    boolean outermost = above.inCase() == null;
    return switch (kind) {
      case THREAD, OBJECT, RUN -> false;
      case CALL -> outermost && entry.startsCase();
      case MESSAGE ->
          method.hasRole(Role.MESSAGE)
              && (outermost || (above.followed() && !(run != null && run.is(HandOffKind.LINK))));
      case REQUEST ->
          beginsRequest(method, above, run) || (takesOtherWork && beginsOtherWork(method, above));
      case TEST ->
          (outermost || above.followed())
              && method.isTestWhenCalledBy(caller == null ? null : caller.method())
              && (outermost || method.isSurelyTest());
    };
  }

  /**
   * Tells whether a run leaves its calls where they are. Some hand-offs are only guesses, or say
   * less than the thread's own stack does.
   *
   * @param origin the case that handed the task off
   */
  boolean passesOver(
      HandOffKind handOff, @Nullable OpenCase origin, Placement above, @Nullable TaskRun run) {
    OpenCase current = above.inCase();
    return switch (handOff) {
      // A test's own server works for that test.
      case REQUEST ->
          kind != CaseKind.REQUEST
              && kind != CaseKind.CALL
              && kind != CaseKind.MESSAGE
              && current != null
              && !current.isOver();
      case CALLBACK -> origin == current;
      case LINK -> origin == null;
      // Whoever takes an item in the course of its own case is borrowing it, or fetching a result.
      case ITEM ->
          origin == null
              || (current != null
                  && (!above.followed()
                      || (origin == current && (run == null || !run.isStartedThread()))));
      default -> false;
    };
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

  private static boolean beginsRequest(Method method, Placement above, @Nullable TaskRun run) {
    OpenCase inCase = above.inCase();
    return method.isRequestEntry()
        && (inCase == null
            || (above.followed()
                && !above.linked()
                && inCase.served == null
                && (method.isServerEntry() || isOnEventLoop(method, above, run))));
  }

  private static boolean beginsOtherWork(Method method, Placement above) {
    OpenCase inCase = above.inCase();
    return inCase == null
        ? method.isOwn() || method.isStep()
        : inCase.served == null && method.hasRole(Role.MESSAGE);
  }

  /**
   * A request may happen to start one of the server's event loops. The mapped methods that this
   * thread then calls are other requests. In any other task, as in a coroutine, they are not.
   */
  private static boolean isOnEventLoop(Method method, Placement above, @Nullable TaskRun run) {
    return method.hasRequestMapping()
        && requireNonNull(above.inCase()).beganAtMapping
        && run != null
        && run.isStartedThread();
  }
}
