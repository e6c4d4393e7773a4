package io.tracer.converter.place;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.EndedCase;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.ShortNames;
import io.tracer.model.Call;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells the sink what each case that ends is called, what its attributes are, and how it ended. A
 * server's request is left to {@link RequestCalls}, which waits for its answer.
 */
final class CaseReports {
  private final CaseSink sink;
  private final RequestCalls requests;
  private final CaseEnds ends;

  CaseReports(CaseSink sink, RequestCalls requests, CaseEnds ends) {
    this.sink = sink;
    this.requests = requests;
    this.ends = ends;
  }

  /** Returns the case that this call begins. */
  OpenCase begin(CaseKind kind, Call first, Method method, String threadName) throws IOException {
    CaseFacts facts = new CaseFacts(kind, first.startStamp());
    facts.beginAt(first.number(), method);
    OpenCase begun = new OpenCase(kind, first.number(), threadName, facts);
    name(begun);
    return begun;
  }

  /** Takes each other call in a case that ends. */
  void add(OpenCase inCase, Placement above, long call, Method method, boolean loading)
      throws IOException {
    ServedRequest request = above.request();
    CaseFacts facts = above.facts();
    boolean isFirst = inCase.key == OpenCase.NOT_YET;
    boolean isRenamed = facts != null && (isFirst || !loading) && facts.add(call, method);
    if (request != null) {
      request.hasCalls = true;
      if (isRenamed && request.isOver) {
        requests.describe(request);
      }
    } else if (isFirst) {
      inCase.key = call;
      name(inCase);
      pass(inCase, inCase.facts().attributes);
    } else if (isRenamed) {
      name(inCase);
    }
  }

  /** Takes the attributes of a call that leads its case. */
  void describe(PlacedCall leading, List<CallAttribute> attributes) throws IOException {
    ServedRequest request = leading.placement().request();
    if (request == null || (request.isOver && request.isOwnCase())) {
      describe(requireNonNull(leading.placement().inCase()), attributes);
    } else {
      attributes.forEach(request.facts::add);
    }
  }

  void describe(OpenCase described, List<CallAttribute> attributes) throws IOException {
    attributes.forEach(described.facts()::add);
    if (described.key != OpenCase.NOT_YET) {
      pass(described, attributes);
    }
  }

  /** Takes the end of a call that leads its case. */
  void conclude(PlacedCall leading, long stamp, boolean threw, @Nullable String thrown)
      throws IOException {
    CaseFacts facts = requireNonNull(leading.placement().facts());
    OpenCase inCase = requireNonNull(leading.placement().inCase());
    ServedRequest request = leading.placement().request();
    facts.threw = threw;
    facts.thrown = thrown;
    if (leading.beginsCase()) {
      end(inCase, stamp);
    } else if (request != null && request.isOver && request.isOwnCase()) {
      sink.conclude(inCase.key, threw);
    }
  }

  /** Call when the first call or the task of a case ends. */
  void end(OpenCase ended, long stamp) throws IOException {
    if (ended.key == OpenCase.NOT_YET) {
      return;
    }
    CaseFacts facts = ended.facts();
    boolean threw = facts.threw;
    if (facts.kind == CaseKind.TEST) {
      long nanos = Math.max(0, stamp - facts.beganAt - facts.tracerNanos);
      EndedCase test =
          new EndedCase(
              facts.kind, ended.key, titleOf(facts), facts.method, facts.attributes, threw, nanos);
      sink.ended(test);
      threw |= test.hasFailed(); // A test whose set-up fails has no call to say so.
    }
    if (facts.kind.hasOutcome()) {
      sink.conclude(ended.key, threw);
    }
    ends.add(ended, stamp);
  }

  private void name(OpenCase named) throws IOException {
    sink.describe(named.key, named.facts().method);
    sink.entitle(named.key, named.kind, titleOf(named.facts()));
  }

  private void pass(OpenCase described, List<CallAttribute> attributes) throws IOException {
    for (CallAttribute attribute : attributes) {
      sink.attribute(described.key, attribute);
    }
  }

  private static String titleOf(CaseFacts facts) {
    return ShortNames.ofMethod(
        CallAttribute.valueIn(facts.attributes, RunKeys.TEST_NAME, facts.method));
  }
}
