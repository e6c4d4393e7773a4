package io.tracer.converter.attributes;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Producer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a log's calls in the order of their starts, each with its end. A short call waits here for
 * its end, and a long one gets it from the survey, so the queue stays short.
 */
final class ActivityQueue implements CallVisitor<ActivityQueue.WaitingCall> {
  private final ActivitySurvey survey;
  private final ArrayDeque<WaitingCall> waiting = new ArrayDeque<>();
  private long started;

  record EndedCall(StartedCall start, CallEnding ending) {}

  static final class WaitingCall {
    private final StartedCall start;
    private final long place;
    private @Nullable CallEnding ending;

    private WaitingCall(StartedCall start, long place) {
      this.start = start;
      this.place = place;
    }
  }

  ActivityQueue(ActivitySurvey survey) {
    this.survey = survey;
  }

  /** Read each case of the log in turn, and to its end. */
  Iterator<EndedCall> activitiesOf(Case each) {
    CallAssembler<WaitingCall> assembler = new CallAssembler<>(this);
    Iterator<? extends CaseStep> steps = each.steps().iterator();
    return new Producer<>() {
      @Override
      protected @Nullable EndedCall produce() throws IOException {
        while (!isFirstReady()) {
          if (!steps.hasNext()) {
            assembler.finish(each.source());
            break;
          }
          assembler.accept(steps.next());
        }
        WaitingCall first = waiting.poll();
        if (first == null) {
          return null;
        }
        return new EndedCall(
            first.start, first.ending != null ? first.ending : survey.endingOf(first.place));
      }
    };
  }

  @Override
  public WaitingCall enter(StartedCall call, @Nullable WaitingCall parent) {
    WaitingCall entered = new WaitingCall(call, started++);
    waiting.add(entered);
    return entered;
  }

  @Override
  public void exit(CompletedCall call, WaitingCall state) {
    state.ending = CallEnding.of(call);
  }

  private boolean isFirstReady() {
    WaitingCall first = waiting.peek();
    return first != null && (first.ending != null || waiting.size() > ActivitySurvey.LONG_CALL);
  }
}
