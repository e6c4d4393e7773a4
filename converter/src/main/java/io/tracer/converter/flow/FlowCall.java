package io.tracer.converter.flow;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.RequestKeys;
import io.tracer.model.internal.facts.CallAttribute;
import java.util.regex.Pattern;

/**
 * What a call in a flow was, and how it ended.
 *
 * @param failedStatus the status of a request to another service if it is 400 or more, or else 0
 */
public record FlowCall(Method method, Outcome outcome, int failedStatus) {
  private static final Pattern FAILURE = Pattern.compile("[4-9]\\d\\d");

  static FlowCall of(CompletedCall call) {
    LogEvent end = call.end();
    String status =
        end == null || !call.method().isStep()
            ? ""
            : CallAttribute.valueIn(end.attributes(), RequestKeys.STATUS, "");
    boolean failed = !status.isEmpty() && FAILURE.matcher(status).matches();
    return new FlowCall(call.method(), call.outcome(), failed ? Integer.parseInt(status) : 0);
  }

  boolean isNotable() {
    return outcome == Outcome.THREW || method.isStep();
  }
}
