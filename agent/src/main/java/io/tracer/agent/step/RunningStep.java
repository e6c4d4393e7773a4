package io.tracer.agent.step;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.Lanes;
import io.tracer.agent.record.StepCalls;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.LinkSide;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One step from its begin to its end, on its caller's thread or on a lane. */
final class RunningStep extends Step implements BiConsumer<@Nullable Object, @Nullable Throwable> {
  private static final int MAX_VALUE_LENGTH = 1500;

  private final StepRecorder steps;
  private final @Nullable TracedMethod method;

  /** Only its hash, since the step must not keep its own keys alive. */
  private final int subject;

  /** Null if it is not recorded, or over. */
  private @Nullable ThreadProbe probe;

  private int depth;
  private boolean isAsynchronous;
  private boolean isOnLane;
  private boolean hasEnded;
  private int keys;

  /** What its links are known by, or 0 if it has none. */
  private long number;

  private List<CallAttribute> atEnd = Collections.emptyList();
  private @Nullable CompletableFuture<?> answer;
  private String statusGetter = "";

  /** The layers of one client may each tell the same. */
  private volatile String lastKey = "";

  RunningStep(StepRecorder steps, Object subject, @Nullable TracedMethod method) {
    this.steps = steps;
    this.subject = System.identityHashCode(subject);
    this.method = method;
  }

  static CallAttribute attribute(String key, Object value) {
    String text = value.toString();
    return new CallAttribute(
        key, StepCatalog.shortened(text, MAX_VALUE_LENGTH), value instanceof Integer);
  }

  boolean isOf(Object other) {
    return subject == System.identityHashCode(other);
  }

  synchronized void begin(
      ThreadProbe caller, List<CallAttribute> attributes, boolean isAsynchronous) {
    this.isAsynchronous = isAsynchronous;
    if (method == null || (isAsynchronous && !Lanes.isWantedFrom(caller))) {
      return;
    }
    ThreadProbe lane = isAsynchronous ? steps.lanes.takeFor(caller) : null;
    if (isAsynchronous && lane == null) {
      steps.recorder.untimedSteps.incrementAndGet(); // It lasts as long as the call that began it.
    }
    isOnLane = lane != null;
    ThreadProbe recording = lane == null ? caller : lane;
    caller.suspend();
    try {
      depth = StepCalls.enter(recording, method, attributes);
      probe = recording;
    } finally {
      caller.unpin();
    }
  }

  /** Call right after it has begun. */
  synchronized RunningStep sendsTo(String party) {
    if (probe != null && depth > 0) {
      number = steps.lastSender.incrementAndGet();
      ThreadProbe own = steps.recorder.currentProbe();
      own.suspend();
      try {
        StepCalls.link(probe, number, LinkSide.TO, party);
      } finally {
        own.unpin();
      }
    }
    return this;
  }

  @Override
  public synchronized boolean isRunning() {
    return !hasEnded;
  }

  synchronized boolean isSending() {
    return probe != null && number != 0;
  }

  @Override
  public void sentAs(String key) {
    if (isSending() && !key.equals(lastKey)) {
      lastKey = key;
      StepCalls.link(steps.recorder.currentProbe(), number, LinkSide.SENT, key);
    }
  }

  @Override
  public synchronized void set(String key, @Nullable Object value) {
    if (value != null && probe != null) {
      List<CallAttribute> more = new ArrayList<>(atEnd.size() + 1);
      for (int i = 0; i < atEnd.size(); i++) {
        if (!atEnd.get(i).key.equals(key)) {
          more.add(atEnd.get(i));
        }
      }
      more.add(attribute(key, value));
      atEnd = more;
    }
  }

  @Override
  public void knownBy(@Nullable Object key) {
    ThreadProbe own = steps.recorder.currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      if (key != null && steps.byKey.put(key, this) != this) {
        synchronized (this) {
          keys++;
        }
      }
      steps.sweep();
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  void loseKey() {
    boolean isAbandoned;
    synchronized (this) {
      isAbandoned = --keys == 0 && isOnLane && probe != null;
    }
    if (isAbandoned) {
      end(new CancellationException());
    }
  }

  @Override
  public void end(@Nullable Throwable failure) {
    ThreadProbe own = steps.recorder.currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      record(own, failure);
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  @Override
  public void answeredThrough(Object future, String getter) {
    if (isOnLane) {
      answer = (CompletableFuture<?>) future;
      statusGetter = getter;
    }
  }

  @Override
  public void leave(@Nullable Throwable failure) {
    CompletableFuture<?> awaited = answer;
    answer = null;
    if (failure != null || !(isOnLane || (isAsynchronous && probe == null))) {
      end(failure);
    } else if (awaited != null) {
      knownBy(awaited);
      listenTo(awaited);
    }
  }

  /** The answer has come. */
  @Override
  public void accept(@Nullable Object response, @Nullable Throwable failure) {
    ThreadProbe own = steps.recorder.currentProbe();
    boolean wasSuspended = own.suspended;
    own.suspend();
    try {
      status(Getters.get(response, statusGetter));
      record(
          own,
          failure instanceof CompletionException && failure.getCause() != null
              ? failure.getCause()
              : failure);
    } catch (ReflectiveOperationException | RuntimeException ours) {
      steps.recorder.faults.add(ours);
    } finally {
      own.suspended = wasSuspended;
      own.unpin();
    }
  }

  /** A future tells its last listener first, so the step ends before the application goes on. */
  private void listenTo(CompletableFuture<?> future) {
    HookedCall advice = steps.advice();
    if (advice != null) {
      advice.advising = false; // This stage is no hand-off of the application's.
      try {
        CompletableFuture<?> unused = future.whenComplete(this);
      } finally {
        advice.advising = true;
      }
    }
  }

  private synchronized void record(ThreadProbe own, @Nullable Throwable failure) {
    hasEnded = true;
    ThreadProbe recording = probe;
    if (recording == null || method == null || !(isOnLane || recording == own)) {
      return;
    }
    probe = null;
    if (number != 0) {
      StepCalls.link(recording, number, LinkSide.END, "");
    }
    StepCalls.exit(recording, method, depth, atEnd, failure);
    if (isOnLane) {
      steps.lanes.giveBack(recording);
    }
  }
}
