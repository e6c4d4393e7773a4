package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.StepCalls;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.StepKeys;
import io.tracer.model.internal.format.LinkSide;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Makes a step of each message that is sent, and of each that is processed. */
final class MessageSteps implements StepHooks.Messages {
  private static final Object SENDING = new Object();
  private static final Object PROCESSING = new Object();

  private final StepRecorder steps;

  /** By system: how many more messages were fetched than processed. */
  private final Map<String, AtomicLong> waiting = new ConcurrentHashMap<>();

  MessageSteps(StepRecorder steps) {
    this.steps = steps;
  }

  long unseen() {
    long unseen = 0;
    for (AtomicLong count : waiting.values()) {
      unseen += Math.max(0, count.get());
    }
    return unseen;
  }

  @Override
  public Step send(String system, @Nullable Object destination, boolean isAsynchronous) {
    HookedCall call = steps.advice();
    return call == null
        ? Step.NONE
        : steps
            .begin(
                call,
                SENDING,
                method(call, Role.SEND, "send", system, destination),
                Collections.emptyList(),
                isAsynchronous)
            .sendsTo(destination + " on " + system);
  }

  @Override
  public Step process(String system, @Nullable Object destination, @Nullable Object key) {
    HookedCall call = steps.advice();
    if (call == null || isProcessing()) {
      return Step.NONE;
    }
    return steps.begin(
        call,
        PROCESSING,
        processing(call, system, destination, key),
        Collections.emptyList(),
        false);
  }

  @Override
  public boolean isProcessing() {
    HookedCall call = steps.advice();
    return call == null
        || StepCalls.isInLoopStep((ThreadProbe) call.probe)
        || StepRecorder.around(call, PROCESSING) != null;
  }

  @Override
  public void onlyFetch() {
    HookedCall call = steps.advice();
    if (call != null) {
      call.onlyFetches = true;
    }
  }

  @Override
  public void fetched(String system, int count) {
    if (count > 0 && steps.advice() != null) {
      StepHooks.hasFetchedMessages = true;
      waiting.putIfAbsent(system, new AtomicLong());
      count(system, count);
    }
  }

  @Override
  public void beginTurn(
      Object loop, String system, @Nullable Object destination, @Nullable Object key) {
    HookedCall call = steps.advice();
    if (call == null || isOnlyFetching(call.outer)) {
      return;
    }
    ThreadProbe probe = (ThreadProbe) call.probe;
    StepCalls.endLoopStep(probe, null, null);
    TracedMethod method = processing(call, system, destination, key);
    if (method != null) {
      StepCalls.lastForLoop(probe, StepCalls.enter(probe, method, Collections.emptyList()), loop);
    }
  }

  @Override
  public void endTurn(@Nullable Object loop, @Nullable Throwable failure) {
    ThreadProbe probe = steps.recorder.currentProbe();
    boolean wasSuspended = probe.suspended;
    if (StepCalls.isInLoopStep(probe)
        && (!wasSuspended || (loop == null && probe.heededAdvice() != null))) {
      probe.suspended = true;
      try {
        StepCalls.endLoopStep(probe, loop, failure);
      } finally {
        probe.suspended = wasSuspended;
      }
    }
  }

  /** A listener that a framework's loop calls may have loops of its own. */
  private static boolean isOnlyFetching(@Nullable HookedCall innermost) {
    HookedCall call = innermost;
    while (call != null && !call.onlyFetches && call.step == null) {
      call = call.outer;
    }
    return call != null && call.onlyFetches;
  }

  private @Nullable TracedMethod processing(
      HookedCall call, String system, @Nullable Object destination, @Nullable Object key) {
    StepCalls.link(
        (ThreadProbe) call.probe, 0, LinkSide.MESSAGE, key == null ? "" : system + " " + key);
    count(system, -1);
    return method(call, Role.MESSAGE, "process", system, destination);
  }

  private void count(String system, int messages) {
    AtomicLong count = waiting.get(system);
    if (count != null) {
      count.addAndGet(messages);
    }
  }

  private @Nullable TracedMethod method(
      HookedCall call, String role, String verb, String system, @Nullable Object destination) {
    List<CallAttribute> attributes = new ArrayList<>(2);
    attributes.add(RunningStep.attribute(StepKeys.MESSAGING_SYSTEM, system));
    if (destination != null) {
      attributes.add(RunningStep.attribute(StepKeys.DESTINATION, destination));
    }
    String name = destination == null ? verb : verb + " " + destination;
    return steps
        .catalog
        .of((ThreadProbe) call.probe, role, "messages/" + system, name, attributes, null)
        .use();
  }
}
