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
import io.tracer.converter.log.Services;
import io.tracer.converter.log.ShortNames;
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

  /** What the case is called, or empty for a thread's. */
  String title = "";

  /** Whether it is a request, message or test, and so shows that the program has started. */
  boolean isWork;

  private String threadName = "";
  private final @Nullable Duplicates duplicates;

  private final long key;
  private final StepsBeneath wholeCase = new StepsBeneath(null, null);
  private final Map<Finding.Subject, StepTally> found = new HashMap<>(0);

  /** {@code via} is the outermost own method that the step has risen through, or empty. */
  private record StepKey(Finding.Kind kind, String name, String text, String via) {
    StepKey through(String method) {
      return new StepKey(kind, name, text, method);
    }
  }

  /** {@code from} and {@code to} are the stamps of the first step and the last. */
  private record StepTally(long count, long nanos, long from, long to) {
    StepTally plus(StepTally other) {
      return with(other, count + other.count, nanos + other.nanos);
    }

    StepTally orSlower(StepTally other) {
      return with(other, count + other.count, Math.max(nanos, other.nanos));
    }

    StepTally orMore(StepTally other) {
      return with(other, Math.max(count, other.count), nanos + other.nanos);
    }

    private StepTally with(StepTally other, long steps, long time) {
      return new StepTally(steps, time, Math.min(from, other.from), Math.max(to, other.to));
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

  CaseFindings(long key, boolean hasValues) {
    duplicates = hasValues ? new Duplicates() : null;
    this.key = key;
  }

  @Override
  public StepsBeneath enter(StartedCall call, @Nullable StepsBeneath parent) {
    threadName = threadName.isEmpty() ? call.event().threadName() : threadName;
    StepsBeneath above = parent == null ? wholeCase : parent;
    boolean isNamed = isToLookAt(call.method()) || call.method().isRequestEntry();
    return new StepsBeneath(above, isNamed ? call.method() : above.ownMethod);
  }

  @Override
  public void exit(CompletedCall call, StepsBeneath state) {
    Method method = call.method();
    StepTally once = new StepTally(1, call.totalNanos(), call.start().stamp(), call.endStamp());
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
      long runs =
          duplicates == null || text.isEmpty()
              ? 1
              : duplicates.add(call.start().event().attributes());
      if (runs > 1) {
        found.merge(
            new Finding.Subject(Finding.Kind.DUPLICATE_QUERY, method.name(), text, caller),
            new StepTally(runs, once.nanos, once.from, once.to),
            StepTally::orMore);
      }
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

  void finish(long endStamp, WorkingTime working, Findings findings) {
    calls.finish(endStamp);
    if (wholeCase.steps != null) {
      takeRepeats(through(NO_METHOD, takeRepeats(wholeCase.steps)));
    }
    String name =
        title.isEmpty()
            ? ShortNames.ofThread(Services.localId(key), threadName)
            : title + " #" + key;
    found.forEach(
        (subject, tally) -> {
          if (!title.isEmpty() || working.overlaps(tally.from, tally.to)) {
            findings.add(subject, name, tally.count, tally.nanos);
          }
        });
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

  private static boolean isToLookAt(Method method) {
    return method.isOwn() && !method.is(Noise.GENERATED);
  }
}
