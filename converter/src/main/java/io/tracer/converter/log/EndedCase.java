package io.tracer.converter.log;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import java.util.List;

/**
 * A request or a test that is over.
 *
 * @param number the one in its name, which for a request is that of its call
 * @param handler the label of its method, or empty
 * @param nanos without the tracer's own time, or negative if it never ended
 */
public record EndedCase(
    CaseKind kind,
    long number,
    String title,
    String handler,
    List<CallAttribute> attributes,
    boolean threw,
    long nanos) {
  public String name() {
    return title + " #" + number;
  }

  public boolean hasFailed() {
    return hasFailed(attributes, threw);
  }

  /**
   * The server's answer or the runner's verdict decides where there is one: a framework may turn an
   * exception into a 404, and a test may expect one.
   */
  static boolean hasFailed(List<CallAttribute> attributes, boolean threw) {
    String verdict = CallAttribute.valueIn(attributes, RunKeys.TEST_STATUS, "");
    String status = Statuses.in(attributes);
    if (!verdict.isEmpty()) {
      return verdict.equals(RunKeys.FAIL);
    }
    return status.isEmpty() ? threw : Statuses.isServersFailure(status);
  }
}
