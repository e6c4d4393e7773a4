package io.tracer.converter.flow;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.behaviour.Hashing;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Folds the calls of one case into a {@link FlowItem}. */
final class FlowBuilder implements CallVisitor<OpenFlow> {
  private static final long CATCH_KEY = 2;

  /** The kinds of calls that the case has and its flow lacks. */
  final Set<HiddenCalls> hidden = EnumSet.noneOf(HiddenCalls.class);

  private final FlowLens lens;
  private final IdentityHashMap<Method, Long> keys;
  private final OpenFlow outside;
  private @Nullable LogEvent first;
  private long endStamp = Long.MIN_VALUE;
  private long tracerNanos;

  /** A request's case takes as long as its answer, whatever work goes on. */
  private long requestNanos = -1;

  /** {@code keys} remembers those of methods from case to case. */
  FlowBuilder(FlowLens lens, FlowDetail detail, IdentityHashMap<Method, Long> keys) {
    this.lens = lens;
    this.keys = keys;
    outside = new OpenFlow(null, detail);
  }

  /** Returns the flow of the case, whose answer had this status. */
  FlowItem finish(String status) {
    FlowItem flow =
        new FlowItem(FlowItem.Kind.CASE, Hashing.extend(0, status), null, null, outside.items());
    long nanos = first == null ? 0 : Math.max(0, endStamp - first.stamp() - tracerNanos);
    flow.times.add(requestNanos < 0 ? nanos : requestNanos);
    outside.detail.bound(flow);
    return flow;
  }

  @Override
  public Visibility visibilityOf(Method method) {
    Visibility visibility = lens.visibilityOf(method);
    if (visibility == Visibility.HIDDEN && !method.is(Noise.GENERATED)) {
      hidden.add(requireNonNull(lens.reasonToHide(method)));
    }
    return visibility;
  }

  @Override
  public OpenFlow enter(StartedCall call, @Nullable OpenFlow parent) {
    first = first == null ? call.event() : first;
    OpenFlow caller = parent == null ? outside : parent;
    Handoff handoff = call.handoff();
    return (handoff == null ? caller : caller.task(handoff.id()))
        .begin(outside.detail.atDepth(call.depth()));
  }

  @Override
  public void exit(CompletedCall call, OpenFlow flow) {
    endStamp = Math.max(endStamp, call.endStamp());
    if (call.method().isRequest() && call.start().event().call() == requireNonNull(first).call()) {
      requestNanos = call.totalNanos();
    }
    if (call.start().parent() == null
        && call.start().event().threadId() == requireNonNull(first).threadId()) {
      tracerNanos += call.tracerNanos();
    }
  }

  @Override
  public void settle(CompletedCall completed, OpenFlow flow) {
    FlowCall call = FlowCall.of(completed);
    LogEvent end = completed.end();
    String thrown = end == null ? null : end.thrown();
    long key = keys.computeIfAbsent(call.method(), FlowBuilder::keyOf);
    if (call.method().isStep()) {
      // Different statements under one name are no loop.
      List<CallAttribute> attributes = completed.start().event().attributes();
      String statement = CallAttribute.valueIn(attributes, StepKeys.QUERY_TEXT, "");
      key = Hashing.extend(key, call.failedStatus() + statement);
    }
    if (call.outcome() != Outcome.RETURNED) {
      key = Hashing.extend(key, call.outcome() + " " + thrown);
    }
    FlowItem item = new FlowItem(FlowItem.Kind.CALL, key, call, thrown, flow.items());
    item.times.add(completed.totalNanos());
    item.handedOffRuns = completed.start().handoff() == null ? 0 : 1;
    flow.detail.bound(item);
    flow.settleAs(List.of(item));
  }

  @Override
  public void handOff(long id, long stamp, OpenFlow origin) {
    origin.handOff(id);
  }

  @Override
  public void taskEnded(long id, OpenFlow origin) {
    origin.endTask(id);
  }

  @Override
  public void caught(LogEvent event, OpenFlow in) {
    String type = event.thrown() != null ? event.thrown() : event.caught();
    long key = Hashing.extend(CATCH_KEY, String.valueOf(type));
    in.begin(in.detail)
        .settleAs(List.of(new FlowItem(FlowItem.Kind.CATCH, key, null, type, List.of())));
  }

  /** The same method has the same key in every input. */
  private static long keyOf(Method method) {
    return Hashing.extend(
        0, method.application() + " " + method.className() + " " + method.label());
  }
}
