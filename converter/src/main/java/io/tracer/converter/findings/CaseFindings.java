package io.tracer.converter.findings;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.log.Finding;
import io.tracer.converter.log.Findings;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.facts.StepKeys;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the repeated and slow steps of one case. Counts rise from call to caller, and the first own
 * method beneath which a step has run often enough is the one to look at. If the loop is a
 * framework's, as when a template calls a formatter for each row, it is the own method that the
 * framework keeps calling. A method is named only for steps that ran beneath it.
 */
final class CaseFindings implements CallVisitor<CaseFindings.StepsBeneath> {
  private static final int REPEATED = 5;
  private static final String NO_METHOD = "(no traced method)";

  final CallAssembler<StepsBeneath> calls = new CallAssembler<>(this);

  /** What the case is named after. */
  String handler = "";

  private boolean isMain;

  private final long key;
  private final StepsBeneath wholeCase = new StepsBeneath(null, null);
  private final Map<Finding.Subject, StepTally> found = new HashMap<>(0);

  /** {@code via} is the outermost own method that the step has risen through, or empty. */
  private record StepKey(Finding.Kind kind, String name, String text, String via) {
    StepKey through(String method) {
      return new StepKey(kind, name, text, method);
    }
  }

  private record StepTally(long count, long nanos) {
    StepTally plus(StepTally other) {
      return new StepTally(count + other.count, nanos + other.nanos);
    }

    StepTally orSlower(StepTally other) {
      return new StepTally(count + other.count, Math.max(nanos, other.nanos));
    }
  }

  /** The steps beneath one call that no call inside it has accounted for. */
  static final class StepsBeneath {
    private final @Nullable StepsBeneath parent;

    /** This call's method, or the nearest above it, that is own code or else a server's entry. */
    private final @Nullable Method ownMethod;

    private @Nullable Map<StepKey, StepTally> steps;

    private StepsBeneath(@Nullable StepsBeneath parent, @Nullable Method ownMethod) {
      this.parent = parent;
      this.ownMethod = ownMethod;
    }

    private void add(StepKey step, StepTally tally) {
      steps = steps == null ? new HashMap<>() : steps;
      steps.merge(step, tally, StepTally::plus);
    }
  }

  CaseFindings(long key) {
    this.key = key;
  }

  @Override
  public StepsBeneath enter(StartedCall call, @Nullable StepsBeneath parent) {
    isMain |= parent == null && startsProgram(call.method());
    StepsBeneath above = parent == null ? wholeCase : parent;
    boolean isNamed = isToLookAt(call.method()) || call.method().isRequestEntry();
    return new StepsBeneath(above, isNamed ? call.method() : above.ownMethod);
  }

  @Override
  public void exit(CompletedCall call, StepsBeneath state) {
    Method method = call.method();
    StepTally once = new StepTally(1, call.totalNanos());
    if (method.isStep() && method.hasRole(Role.HTTP)) {
      state.add(
          new StepKey(Finding.Kind.REPEATED_REQUEST, method.name(), method.simpleClassName(), ""),
          once);
    } else if (method.isStep()
        && method.hasRole(Role.SQL)
        && !method.name().equals("COMMIT")
        && !method.name().equals("ROLLBACK")) {
      String text =
          CallAttribute.valueIn(call.start().event().attributes(), StepKeys.QUERY_TEXT, "");
      if (!text.isEmpty()) {
        state.add(new StepKey(Finding.Kind.REPEATED_QUERY, method.name(), text, ""), once);
      }
      String caller = state.ownMethod == null ? NO_METHOD : state.ownMethod.label();
      found.merge(
          new Finding.Subject(Finding.Kind.SLOW_QUERY, method.name(), text, caller),
          once,
          StepTally::orSlower);
    }
  }

  @Override
  public void settle(CompletedCall call, StepsBeneath state) {
    Map<StepKey, StepTally> steps = state.steps;
    if (steps != null) {
      Method method = call.method();
      if (isToLookAt(method)) {
        steps = takeRepeats(through(method.label(), steps));
      } else if (method.isRequestEntry()) {
        steps = takeRepeats(through(method.label(), takeRepeats(steps)));
      }
      steps.forEach(requireNonNull(state.parent)::add);
    }
  }

  void finish(long endStamp, Findings findings) {
    calls.finish(endStamp);
    if (wholeCase.steps != null) {
      takeRepeats(through(NO_METHOD, takeRepeats(wholeCase.steps)));
    }
    found.forEach(
        (subject, tally) ->
            findings.add(subject, handler + " #" + key, isMain, tally.count, tally.nanos));
  }

  private static Map<StepKey, StepTally> through(String method, Map<StepKey, StepTally> steps) {
    Map<StepKey, StepTally> risen = new HashMap<>();
    steps.forEach((step, tally) -> risen.merge(step.through(method), tally, StepTally::plus));
    return risen;
  }

  /** Returns the other steps. */
  private Map<StepKey, StepTally> takeRepeats(Map<StepKey, StepTally> steps) {
    Map<StepKey, StepTally> others = new HashMap<>();
    steps.forEach(
        (step, tally) -> {
          if (tally.count >= REPEATED && !step.via.isEmpty()) {
            found.merge(
                new Finding.Subject(step.kind, step.name, step.text, step.via),
                tally,
                StepTally::plus);
          } else {
            others.put(step, tally);
          }
        });
    return others;
  }

  /** A controller's handler may be named {@code main} too. */
  private static boolean startsProgram(Method method) {
    return method.name().equals("main")
        && !method.hasRole(Role.REQUEST)
        && ("()".equals(method.parameters()) || "(java.lang.String[])".equals(method.parameters()));
  }

  private static boolean isToLookAt(Method method) {
    return method.isOwn() && !method.is(Noise.GENERATED);
  }
}
