package io.tracer.converter.calls;

import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a call when it starts.
 *
 * @param parent the nearest call of the same case above it, or null if it is outermost
 * @param depth 1 for an outermost call, and otherwise one more than its parent's
 * @param handoff null if the parent made this call directly. Otherwise this call runs in a task
 *     that the parent handed off: usually on another thread, and perhaps after the parent's end.
 */
public record StartedCall(
    LogEvent event, @Nullable StartedCall parent, int depth, @Nullable Handoff handoff) {

  public Method method() {
    return event.method();
  }

  public long stamp() {
    return event.stamp();
  }
}
