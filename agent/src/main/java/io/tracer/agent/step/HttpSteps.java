package io.tracer.agent.step;

import io.tracer.agent.boot.HookedCall;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.mask.RequestTarget;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.StepKeys;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes a step of each request that a client sends. */
final class HttpSteps implements StepHooks.Http {
  private final StepRecorder steps;

  private final boolean recordsValues;

  HttpSteps(StepRecorder steps, boolean recordsValues) {
    this.steps = steps;
    this.recordsValues = recordsValues;
  }

  @Override
  public Step begin(
      Object subject,
      @Nullable Object method,
      @Nullable Object[] origin,
      @Nullable Object target,
      boolean isAsynchronous) {
    HookedCall call = steps.advice();
    if (call == null || StepRecorder.around(call, subject) != null) {
      return Step.NONE;
    }
    RequestTarget url = new RequestTarget(origin, target == null ? "" : target.toString());
    String verb = method == null ? "GET" : method.toString().toUpperCase(Locale.ROOT);
    return begin(call, subject, verb, url, url.maskedPath(), isAsynchronous);
  }

  @Override
  public Step beginProcedure(Object subject, String url) {
    HookedCall call = steps.advice();
    if (call == null || StepRecorder.around(call, subject) != null) {
      return Step.NONE;
    }
    RequestTarget target = new RequestTarget(new Object[3], url);
    return begin(call, subject, "POST", target, target.path, true);
  }

  private Step begin(
      HookedCall call,
      Object subject,
      String verb,
      RequestTarget url,
      String harmlessPath,
      boolean isAsynchronous) {
    List<CallAttribute> attributes = new ArrayList<>(4);
    attributes.add(RunningStep.attribute(StepKeys.HTTP_METHOD, verb));
    attributes.add(RunningStep.attribute(StepKeys.SERVER_ADDRESS, url.host));
    attributes.add(RunningStep.attribute(StepKeys.SERVER_PORT, url.port));
    attributes.add(
        RunningStep.attribute(StepKeys.URL_PATH, recordsValues ? url.path : harmlessPath));
    String party = "http/" + url.host.replace('.', '/') + ":" + url.port;
    StepCatalog.Entry entry =
        steps.catalog.of(
            (ThreadProbe) call.probe,
            Role.HTTP,
            party,
            verb + " " + harmlessPath,
            Collections.emptyList(),
            null);
    return steps
        .begin(call, subject, entry.use(), attributes, isAsynchronous)
        .sendsTo(url.host + ":" + url.port);
  }
}
