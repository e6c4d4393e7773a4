package io.tracer.agent.record;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The options {@code trigger}, {@code sample} and {@code mute}, with the counts that all threads
 * share. A {@link FilteringProbe} applies them to its thread, and calls this while suspended.
 */
public final class CallFilter {
  /** A method is muted if its calls take less than this on average. */
  private static final long SHORT_NANOS = 10_000;

  final boolean hasTriggers;

  /** One in this many calls of a trigger is recorded. */
  public final long sample;

  /** After how many calls a method is judged, or 0 if none is ever muted. */
  final long muteAfter;

  private final Gap muting;
  private final AtomicLong triggerCalls = new AtomicLong();

  public CallFilter(boolean hasTriggers, long sample, long muteAfter) {
    this.hasTriggers = hasTriggers;
    this.sample = sample;
    this.muteAfter = muteAfter;
    this.muting = Gap.counting(GapKind.MUTED, muteAfter);
  }

  /** Returns how many calls of a trigger {@code sample} has left out so far. */
  public long skippedTriggers() {
    long calls = triggerCalls.get();
    return calls == 0 ? 0 : calls - 1 - (calls - 1) / sample;
  }

  boolean isNeeded() {
    return hasTriggers || muteAfter > 0;
  }

  /** Decides on one call of a trigger. The first is always taken. */
  boolean takesTrigger() {
    return sample == 1 || triggerCalls.getAndIncrement() % sample == 0;
  }

  /**
   * Mutes the method if its timed calls were short. Otherwise timing starts anew, so that a method
   * that is slow only while the JVM warms up is muted later.
   */
  synchronized void judge(TracedMethod method, Notes notes) {
    if (method.timedCalls < muteAfter || method.muted) {
      return; // Another thread was first.
    }
    if (method.timedNanos / method.timedCalls < SHORT_NANOS && mayMute(method)) {
      notes.gap(
          muting.in(method.owner.name.replace('/', '.'), method.name.concat(method.descriptor)));
      method.muted = true;
    }
    method.timedCalls = 0;
    method.timedNanos = 0;
  }

  private static boolean mayMute(TracedMethod method) {
    return !method.isTrigger() && method.roles.isEmpty();
  }
}
