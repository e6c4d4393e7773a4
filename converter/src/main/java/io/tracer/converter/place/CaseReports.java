package io.tracer.converter.place;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.log.ShortNames;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import java.io.IOException;

/** Tells the sink what each case that ends is called, what its attributes are, and how it ended. */
final class CaseReports {
  private final CaseSink sink;
  private final RequestNames requestNames = new RequestNames();

  CaseReports(CaseSink sink) {
    this.sink = sink;
  }

  /** Call when a case has got its key, and whenever its method has changed. */
  void describe(OpenCase described, CaseFacts facts) throws IOException {
    sink.describe(described.key, facts.method);
    sink.entitle(described.key, described.kind, titleOf(facts));
  }

  /** Call when a case has got its key or more attributes. */
  void addAttributes(OpenCase described, Iterable<CallAttribute> attributes) throws IOException {
    for (CallAttribute attribute : attributes) {
      sink.attribute(described.key, attribute);
    }
  }

  /** Call once for a request that a server has begun, when no more will be said of it. */
  EndedCase endRequest(long number, CaseFacts facts, long nanos) {
    String title = requestNames.of(facts.attributes, facts.handler());
    return new EndedCase(
        facts.kind, number, title, facts.handler(), facts.attributes, facts.threw, nanos);
  }

  /** Call when the first call or the task of a case ends. */
  void end(OpenCase ended, CaseFacts facts, long stamp) throws IOException {
    long nanos = Math.max(0, stamp - facts.beganAt - facts.tracerNanos);
    EndedCase report =
        new EndedCase(
            facts.kind,
            ended.key,
            titleOf(facts),
            facts.method,
            facts.attributes,
            facts.threw,
            nanos);
    if (facts.kind.hasOutcome()) {
      // A test whose set-up fails has no call to say so.
      sink.conclude(ended.key, facts.threw || (facts.kind == CaseKind.TEST && report.hasFailed()));
    }
    if (facts.kind == CaseKind.TEST) {
      sink.ended(report);
    }
  }

  private static String titleOf(CaseFacts facts) {
    return ShortNames.ofMethod(
        CallAttribute.valueIn(facts.attributes, RunKeys.TEST_NAME, facts.method));
  }
}
