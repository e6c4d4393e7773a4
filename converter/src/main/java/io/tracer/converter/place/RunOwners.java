package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.TaskFact;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose case a run of a task is in. Some hand-offs are only candidates, or say less than
 * the thread's own stack does. The agent records them all, with facts, and this is where they are
 * weighed.
 */
final class RunOwners {
  /** Where the calls of a run go. */
  enum Owner {
    /** To the case that handed the task off, or to none if no case did. */
    GIVER,
    /** They stay where they would be without the task. */
    RUNNER,
    /** Two cases could own them, so they are in none, and counted. */
    UNKNOWN
  }

  private final CaseRules rules;
  private final CaseKind kind;
  private final LookAhead lookAhead;

  RunOwners(CaseRules rules, CaseKind kind, LookAhead lookAhead) {
    this.rules = rules;
    this.kind = kind;
    this.lookAhead = lookAhead;
  }

  /**
   * Judges a run that begins on a thread.
   *
   * @param task null if nobody in a case handed it off
   * @param handOff null if besides that its kind is of no account
   */
  Owner of(PendingTasks.@Nullable Task task, @Nullable HandOffKind handOff, BusyThread thread)
      throws IOException {
    OpenCase giver = task == null ? null : task.giver();
    Placement above = thread.current();
    OpenCase runner = above.inCase();
    if (giver == null && rules.needsNoRunForNobody(runner)) {
      return Owner.RUNNER;
    }
    if (handOff == null) {
      return Owner.GIVER;
    }
    if (handOff == HandOffKind.OWN_CALLBACK) {
      return task == null || giver == null
          ? Owner.RUNNER
          : ofCallback(task.id, giver, runner, thread.run);
    }
    if (rules.isLeftover(runner) && !rules.isLeftover(giver)) {
      runner = null;
    }
    TaskRun run = thread.run;
    boolean stays =
        switch (handOff) {
          case REQUEST -> giver == null && servesItsRunner(runner);
          case TEST, JOB -> giver == null;
          case CALLBACK ->
              giver == runner
                  || (task != null
                      && endsByItself(runner)
                      && lookAhead.has(task.id, TaskFact.SHARED));
          case MESSAGE_AGAIN -> giver == null;
          // A request that is shown as a call stands beneath its sender already.
          case LINK ->
              giver == null || (run != null && run.is(HandOffKind.REQUEST) && above.linked());
          case STREAM_ITEMS ->
              giver == runner || (!endsByItself(giver) && waitsForItems(above, run));
          case ITEM, CHANNEL_ITEMS ->
              task == null || giver == null || !isServed(task.id, giver, runner, thread);
          default -> false;
        };
    return stays ? Owner.RUNNER : Owner.GIVER;
  }

  /** A callback runs in the case that left it, unless it is there for everybody. */
  private Owner ofCallback(
      long task, OpenCase giver, @Nullable OpenCase runner, @Nullable TaskRun run)
      throws IOException {
    if (!endsByItself(giver)) {
      return runner == null ? Owner.GIVER : Owner.RUNNER; // It was registered at the start.
    }
    if (lookAhead.has(task, TaskFact.SHARED)) {
      return Owner.RUNNER;
    }
    if (lookAhead.has(task, TaskFact.CONTESTED)) {
      return Owner.UNKNOWN;
    }
    boolean isRepeated = lookAhead.has(task, TaskFact.REPEATED);
    if (giver == runner) {
      // Such a thread may be about to be taken out of the case, as a service.
      return !isRepeated && run != null && run.is(HandOffKind.LIBRARY_THREAD)
          ? Owner.GIVER
          : Owner.RUNNER;
    }
    if (runner == null || !endsByItself(runner)) {
      // What goes on firing after its giver is over may be working for others.
      return giver.isOver() && (isRepeated || giver.kind == CaseKind.TEST)
          ? Owner.UNKNOWN
          : Owner.GIVER;
    }
    // A test sets up servers and contexts that others use.
    boolean isSetUp =
        giver.kind == CaseKind.TEST && (giver.isOver() || runner.kind != CaseKind.TEST);
    // The agent cannot count the firers that it does not know as a request, test or job.
    boolean mayBeShared = isRepeated && !(isKnownToAgent(giver) && isKnownToAgent(runner));
    return isSetUp || mayBeShared ? Owner.RUNNER : Owner.GIVER;
  }

  /** A task that has a case of its own keeps it, unless the agent has seen that it is a worker. */
  private boolean isServed(long item, OpenCase giver, @Nullable OpenCase runner, BusyThread thread)
      throws IOException {
    if (runner == null) {
      thread.beginServing(); // Its next item may come while a call of this one is open.
      return true;
    }
    if (!thread.current().followed()) {
      return false; // It is borrowing, or fetching a result.
    }
    if (endsByItself(runner) && !thread.isServing()) {
      if (!lookAhead.has(item, TaskFact.SERVED)) {
        return false;
      }
      thread.beginServing();
    }
    return giver != runner || (thread.run != null && thread.run.isStartedThread());
  }

  /** A test's own server works for that test. */
  private boolean servesItsRunner(@Nullable OpenCase runner) {
    return kind != CaseKind.CALL
        && kind != CaseKind.MESSAGE
        && !kind.takes(CaseKind.REQUEST)
        && runner != null
        && !runner.isOver();
  }

  /** A case that drains a stream on its own thread is waiting for what a connection reads. */
  private static boolean waitsForItems(Placement above, @Nullable TaskRun run) {
    return !above.followed() || (run != null && run.is(HandOffKind.REQUEST));
  }

  private static boolean endsByItself(@Nullable OpenCase inCase) {
    return inCase != null && inCase.facts != null;
  }

  private static boolean isKnownToAgent(OpenCase inCase) {
    return inCase.kind == CaseKind.REQUEST || inCase.facts().isMarked;
  }
}
