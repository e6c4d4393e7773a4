package io.tracer.converter.behaviour;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/** Adds the calls of one case to a {@link Behaviour}. Call {@link #finish} after the last. */
public final class CaseObserver implements CallVisitor<ObservedCall> {
  private final Behaviour behaviour;

  /** Null until the first call. */
  private @Nullable CallSequence outermost;

  private Moment first = Moment.at(0);
  private Moment last = first;

  /** The latest end on the thread that the case began on. */
  private Moment lastOnFirstThread = first;

  private long requestNanos = -1;

  CaseObserver(Behaviour behaviour) {
    this.behaviour = behaviour;
  }

  @Override
  public Visibility visibilityOf(Method method) {
    return behaviour.visibility.apply(method);
  }

  @Override
  public ObservedCall enter(StartedCall start, @Nullable ObservedCall parent) {
    if (outermost == null) {
      first = Moment.startOf(start);
      last = first;
      lastOnFirstThread = first;
      outermost = new CallSequence(behaviour.figuresOf(MethodNumbers.CASES), first);
    }
    MethodFigures method = behaviour.figuresOf(start.method());
    boolean handedOff = start.handoff() != null;
    if (handedOff) {
      sequenceIn(parent).scope.noteHandedOff(method.number);
    }
    ObservedCall call = new ObservedCall(parent, method, handedOff, Moment.startOf(start));
    CallTree tree = behaviour.callTree();
    call.path = tree.enter(parent == null ? tree.root() : parent.path, method.number, handedOff);
    return call;
  }

  @Override
  public void exit(CompletedCall completed, ObservedCall call) {
    Moment end = Moment.endOf(completed);
    last = end.stamp() < last.stamp() ? last : end;
    lastOnFirstThread = end.threadId() == first.threadId() ? end : lastOnFirstThread;
    if (call.parent == null
        && completed.method().isRequest()
        && completed.start().stamp() == first.stamp()) {
      requestNanos = completed.totalNanos();
    }
    call.stopRunning();
    call.method.addCall(completed, call.recursive);
    behaviour.directlyFollows().end(call.inside, end);

    CallSequence around = sequenceIn(call.parent);
    Handoff handoff = completed.start().handoff();
    Strand strand = handoff == null ? around.direct : around.task(handoff.id(), handoff.stamp());
    int method = call.method.number;
    boolean threw = completed.outcome() == Outcome.THREW;
    behaviour.directlyFollows().step(around.scope, strand, method, completed);
    strand.advance(method, threw, end);
    around.add(method, threw);
  }

  @Override
  public void settle(CompletedCall completed, ObservedCall call) {
    if (call.path != null) {
      call.path.settle(completed, call.handedOffNanos);
    }
    if (call.parent != null) {
      boolean handedOff = completed.start().handoff() != null;
      call.parent.handedOffNanos += call.handedOffNanos + (handedOff ? completed.totalNanos() : 0);
    }
    call.variant = behaviour.variants().add(call.inside, completed.totalNanos());
  }

  @Override
  public void handOff(long id, long stamp, ObservedCall origin) {
    origin.inside.task(id, stamp);
  }

  @Override
  public void taskEnded(long id, ObservedCall origin) {
    origin.inside.forgetTask(id);
  }

  @Override
  public void caught(LogEvent event, ObservedCall in) {
    in.method.caught++;
  }

  /**
   * Returns the time from the start of the first call to the latest end so far, less what the
   * tracer took of the first thread. That of a request ends with its answer.
   */
  public long durationNanos() {
    return requestNanos >= 0
        ? requestNanos
        : lastOnFirstThread.nanosSince(first) + last.stamp() - lastOnFirstThread.stamp();
  }

  /** Ends the case, and returns its variant: null if it had no call, or there was no room. */
  public @Nullable Variant finish() {
    if (outermost == null) {
      return null;
    }
    outermost.scope.addCase(durationNanos());
    behaviour.directlyFollows().end(outermost, last);
    return behaviour.variants().add(outermost, durationNanos());
  }

  private CallSequence sequenceIn(@Nullable ObservedCall parent) {
    return parent == null ? requireNonNull(outermost) : parent.inside;
  }
}
