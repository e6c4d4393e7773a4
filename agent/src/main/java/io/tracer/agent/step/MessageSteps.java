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

  final MessageLoops loops;
  private final StepRecorder steps;

  /** By system: how many more messages were fetched than processed. */
  private final Map<String, AtomicLong> waiting = new ConcurrentHashMap<>();

  MessageSteps(StepRecorder steps) {
    this.steps = steps;
    this.loops = new MessageLoops(steps.recorder, this);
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
                method((ThreadProbe) call.probe, Role.SEND, "send", system, destination),
                Collections.emptyList(),
                isAsynchronous)
            .sendsTo(destination + " on " + system);
  }

  @Override
  public Step process(
      Object message, String system, @Nullable Object destination, @Nullable Object key) {
    HookedCall call = steps.advice();
    if (call == null || isProcessing()) {
      return Step.NONE;
    }
    loops.isProcessed(message);
    return steps.begin(
        call,
        PROCESSING,
        processing((ThreadProbe) call.probe, system, destination, key),
        Collections.emptyList(),
        false);
  }

  @Override
  public boolean isProcessing() {
    HookedCall call = steps.advice();
    return call == null || loops.isProcessing(((ThreadProbe) call.probe).tasks());
  }

  @Override
  public void onlyFetch() {
    HookedCall call = steps.advice();
    if (call != null) {
      call.onlyFetches = true;
    }
  }

  @Override
  public void deliversBatch() {
    HookedCall call = steps.advice();
    if (call != null) {
      call.deliversBatch = true;
    }
  }

  @Override
  public void fetches() {
    loops.fetches();
  }

  @Override
  public void fetched(
      Object message,
      @Nullable Object value,
      String system,
      @Nullable Object destination,
      @Nullable Object key) {
    if (steps.advice() != null) {
      StepHooks.hasFetchedMessages = true;
      waiting.putIfAbsent(system, new AtomicLong());
      count(system, 1);
      loops.fetched(message, value, system, destination, key);
    }
  }

  @Override
  public void taken(@Nullable Object iterator, Object message) {
    loops.taken(iterator, message);
  }

  @Override
  public void asksForMore(Object iterator) {
    loops.asksForMore(iterator);
  }

  /** Tells whether a listener's or a container's hook has begun the step of a message. */
  static boolean isInHookedStep(ThreadProbe probe) {
    return probe.hookedCall != null && StepRecorder.around(probe.hookedCall, PROCESSING) != null;
  }

  /**
   * A listener that a framework's loop calls may have loops of its own, also through a whole batch.
   */
  static boolean isOnlyFetching(ThreadProbe probe, boolean isInOwnCode) {
    HookedCall call = probe.hookedCall;
    while (call != null
        && !call.onlyFetches
        && call.step == null
        && !(isInOwnCode && call.deliversBatch)) {
      call = call.outer;
    }
    return call != null && call.onlyFetches;
  }

  /** Call just before the step begins. Returns null if the options leave it out. */
  @Nullable TracedMethod processing(
      ThreadProbe probe, String system, @Nullable Object destination, @Nullable Object key) {
    StepCalls.link(probe, 0, LinkSide.MESSAGE, key == null ? "" : system + " " + key);
    count(system, -1);
    steps.recorder.hasProcessedMessages = true;
    return method(probe, Role.MESSAGE, "process", system, destination);
  }

  private void count(String system, int messages) {
    AtomicLong count = waiting.get(system);
    if (count != null) {
      count.addAndGet(messages);
    }
  }

  private @Nullable TracedMethod method(
      ThreadProbe probe, String role, String verb, String system, @Nullable Object destination) {
    List<CallAttribute> attributes = new ArrayList<>(2);
    attributes.add(RunningStep.attribute(StepKeys.MESSAGING_SYSTEM, system));
    if (destination != null) {
      attributes.add(RunningStep.attribute(StepKeys.DESTINATION, destination));
    }
    String name = destination == null ? verb : verb + " " + destination;
    return steps.catalog.of(probe, role, "messages/" + system, name, attributes, null).use();
  }
}
