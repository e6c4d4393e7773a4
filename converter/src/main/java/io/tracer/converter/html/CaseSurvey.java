package io.tracer.converter.html;

import io.tracer.converter.behaviour.CaseObserver;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Source;
import org.jspecify.annotations.Nullable;

/** Shows each call of one case to the behaviour, the overview's totals and the sequence diagram. */
record CaseSurvey(Source source, CaseObserver behaviour, Totals totals, Excerpt excerpt)
    implements CallVisitor<DiagramCall> {

  @Override
  public Visibility visibilityOf(Method method) {
    return behaviour.visibilityOf(method);
  }

  @Override
  public DiagramCall enter(StartedCall start, @Nullable DiagramCall parent) {
    DiagramCall call =
        new DiagramCall(behaviour.enter(start, parent == null ? null : parent.observed), parent);
    excerpt.enter(call, start.handoff() != null);
    return call;
  }

  @Override
  public void exit(CompletedCall completed, DiagramCall call) {
    behaviour.exit(completed, call.observed);
    totals.call(completed, source);
    excerpt.exit(completed, call);
  }

  @Override
  public void settle(CompletedCall completed, DiagramCall call) {
    behaviour.settle(completed, call.observed);
    excerpt.settle(completed, call);
  }

  @Override
  public void handOff(long id, long stamp, DiagramCall origin) {
    behaviour.handOff(id, stamp, origin.observed);
  }

  @Override
  public void taskEnded(long id, DiagramCall origin) {
    behaviour.taskEnded(id, origin.observed);
  }

  @Override
  public void caught(LogEvent event, DiagramCall in) {
    behaviour.caught(event, in.observed);
    totals.caught(event);
    excerpt.caught(in, event);
  }

  @Override
  public void callSite(LogEvent event, DiagramCall in) {
    totals.callSite();
  }
}
