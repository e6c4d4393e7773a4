package io.tracer.agent.follow.callback;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.StripedTaskIndex;
import io.tracer.agent.follow.pending.TaskIndex;
import io.tracer.agent.follow.pending.WeakIdentityTable;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.Requester;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** Records the givings and firings of callbacks. Most calls get no further than the first look. */
public final class CallbackFollower extends Follower implements CallbackEvents {
  private final WeakIdentityTable<CallbackClass> classes = new WeakIdentityTable<>();
  private final StripedTaskIndex<Givings> given;

  public CallbackFollower(Recorder recorder, PendingTasks pending) {
    super(recorder, pending);
    given = new StripedTaskIndex<>(pending.budget);
  }

  @Override
  public @Nullable Receipt given(Object callback, boolean toLibrary) {
    CallbackClass type = classes.find(callback.getClass());
    boolean isSkipped = type != null && (!type.isFollowed || type.hot.skipsGiving());
    return isSkipped ? null : give(callback, type, toLibrary);
  }

  @Override
  public int runs(Object callback, int method) {
    CallbackClass type = classes.find(callback.getClass());
    if (type == null || type.hot.ownsAll() || type.stays.has(callback, type.version, method)) {
      return 0;
    }
    return fire(callback, type, method);
  }

  @Guarded
  private @Nullable Receipt give(
      Object callback, @Nullable CallbackClass known, boolean toLibrary) {
    TaskStack stack = suspend();
    CallbackClass type =
        known != null
            ? known
            : classes.add(
                callback.getClass(),
                new CallbackClass(callback.getClass(), recorder.callbackClasses),
                stack);
    if (!type.isFollowed || !stack.hasOwner()) {
      return null;
    }
    Giving giving =
        new Giving(
            stack.handOffShared(HandOffKind.OWN_CALLBACK),
            type,
            stack.thread,
            stack.token(),
            recorder.hasProcessedMessages);
    TaskIndex<Givings> index = given.of(callback);
    Givings earlier;
    synchronized (index) {
      earlier = index.oldest(callback, Givings.PLACE);
      if (earlier == null) {
        index.add(callback, new Givings(callback, type, giving, pending.abandoned));
      }
    }
    if (earlier != null) {
      earlier.add(giving, stack);
    }
    type.isKeptByOwnCode |= !toLibrary;
    type.changeVersion();
    type.hot.noteGiving(stack);
    pending.abandoned.dropSome(stack);
    return giving;
  }

  @Guarded
  private int fire(Object callback, CallbackClass type, int method) {
    TaskStack stack = suspend();
    TaskFrame frame = stack.top();
    if (frame.subject == System.identityHashCode(callback)) {
      return 0; // It calls another of its own methods.
    }
    int version = type.version;
    Givings givings = given.of(callback).oldest(callback, Givings.PLACE);
    if (givings != null
        && DirectCalls.couldMislead(callback, type)
        && givings.mayTakeFrom(frame.requester)
        && DirectCalls.isFromOwnCode(new Throwable().getStackTrace(), recorder.ownPackages)) {
      return 0;
    }
    Verdict verdict = Verdict.ALWAYS_STAYS;
    if (givings != null) {
      verdict = givings.judge(Firing.of(stack, method));
    } else {
      SharedTask unfollowed = type.hot.taskOfUnknown(stack);
      if (unfollowed != null) {
        return stack.begin(unfollowed, frame.requester);
      }
      if (type.hasForgotten) {
        return stack.beginForNobody();
      }
    }
    if (verdict == Verdict.ALWAYS_STAYS && (givings != null || !type.hot.skipsGiving())) {
      type.stays.add(callback, version, method, stack);
    }
    if (verdict.subject != null && verdict.fact != null) {
      stack.tell(verdict.subject.task.number, verdict.fact);
    }
    return verdict.runs == null ? 0 : begin(stack, callback, type, verdict.runs);
  }

  /**
   * The converter leaves a listener from the start-up, or from a test, with the request that fires
   * it. That request must stay known here too: it gets its route, and its secrets are kept, by
   * that.
   */
  private static int begin(TaskStack stack, Object callback, CallbackClass type, Giving giving) {
    TaskFrame firer = stack.top();
    Requester giver = giving.task.requester;
    boolean isGivers =
        giver != null
            && !giving.isContested
            && (giver.request() != null || firer.requester == null);
    if (giving.thread != stack.thread) {
      type.hot.noteTravel();
    }
    int token = stack.begin(giving.task, isGivers ? giver : firer.requester);
    if (stack.top() != firer) {
      stack.top().subject = System.identityHashCode(callback);
    }
    return token;
  }
}
