package io.tracer.converter.flow;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Statuses;

/**
 * What a call in a flow was, and how it ended.
 *
 * @param failedStatus the status with which another service refused a step, or else empty
 */
public record FlowCall(Method method, Outcome outcome, String failedStatus) {
  static FlowCall of(CompletedCall call) {
    LogEvent end = call.end();
    String status = end == null || !call.method().isStep() ? "" : Statuses.in(end.attributes());
    return new FlowCall(call.method(), call.outcome(), Statuses.isRefusal(status) ? status : "");
  }

  boolean isNotable() {
    return outcome == Outcome.THREW || method.isStep();
  }
}
