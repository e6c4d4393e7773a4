package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.MessageLoopEvents;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.Lanes;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.text.Messages;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Begins the steps of one recording, and finds them again. */
public final class StepRecorder extends StepHooks {
  final Recorder recorder;
  final Lanes lanes;
  final StepCatalog catalog;
  final WeakTable<RunningStep> byKey = new WeakTable<>();
  final AtomicLong lastSender = new AtomicLong();
  private final WireFacts wire;
  private final SqlSteps sql;
  private final HttpSteps http;
  private final MessageSteps messages;

  /** {@code isFromStart} tells whether no connection can be older than the recording. */
  public StepRecorder(Recorder recorder, Options options, boolean isFromStart) {
    this.wire = new WireFacts(recorder, isFromStart, options.propagate);
    this.recorder = recorder;
    this.lanes = new Lanes(recorder);
    this.catalog = new StepCatalog(options.exclude, options.trigger, recorder.unlistedSteps);
    this.sql = new SqlSteps(this);
    this.http = new HttpSteps(this, options.values);
    this.messages = new MessageSteps(this);
  }

  /** Ends the asynchronous steps that their libraries have dropped without a word. */
  void sweep() {
    for (RunningStep step; (step = byKey.takeCollected()) != null; ) {
      step.loseKey();
    }
  }

  /** Also forgets the statements and connections that are gone. */
  public void sweepAll() {
    sweep();
    sql.sweep(Integer.MAX_VALUE);
    wire.sweep();
  }

  /** Call at the end of the recording. */
  public void countUnseenMessages() {
    recorder.unseenMessages.set(messages.unseen());
  }

  @Override
  protected Sql sqlSteps() {
    return sql;
  }

  @Override
  protected Http httpSteps() {
    return http;
  }

  @Override
  protected Messages messageSteps() {
    return messages;
  }

  @Override
  protected MessageLoopEvents messageLoopEvents() {
    return messages.loops;
  }

  @Override
  protected Wire wireFacts() {
    return wire;
  }

  @Override
  protected Step find(Object key) {
    Step step = byKey.get(key);
    return step == null ? Step.NONE : step;
  }

  /** Returns the call whose advice is running, or null if what that says does not count. */
  @Nullable HookedCall advice() {
    return recorder.currentProbe().heededAdvice();
  }

  /** Returns the step that a call around this one has begun for the subject, or null. */
  static @Nullable RunningStep around(HookedCall call, Object subject) {
    for (HookedCall each = call; each != null; each = each.outer) {
      if (each.step instanceof RunningStep && ((RunningStep) each.step).isOf(subject)) {
        return (RunningStep) each.step;
      }
    }
    return null;
  }

  /** Takes a null method for a step that is excluded, and still hides those inside it. */
  RunningStep begin(
      HookedCall call,
      Object subject,
      @Nullable TracedMethod method,
      List<CallAttribute> attributes,
      boolean isAsynchronous) {
    RunningStep step = new RunningStep(this, subject, method);
    call.step = step;
    step.begin((ThreadProbe) call.probe, attributes, isAsynchronous);
    return step;
  }
}
