package io.tracer.converter.diff;

import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.CallVisitor;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.calls.StartedCall;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.CallsWithLoss;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Source;
import io.tracer.converter.log.Statuses;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.RunKeys;
import io.tracer.model.internal.facts.StepKeys;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Units;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the calls of a log into a {@link CallCensus}. */
public final class CensusTaker {
  /** More would take long to compare, however large the heap is. */
  private static final int MAX_PAIRS = 2_000_000;

  private final CallCensus census;

  private final IdentityHashMap<Method, String> names = new IdentityHashMap<>();
  private final CensusBudget budget = new CensusBudget();
  private final IdentityHashMap<CaseCalls, Map<String, Progress>> progress =
      new IdentityHashMap<>();
  private int pairs;

  /** {@code figures} is null if the pair found no room. */
  private record RunningCall(
      CallRoute route, @Nullable PairFigures figures, boolean background, Progress progress) {}

  /** How far a method has got in its case; see {@link BackgroundWork}. */
  private static final class Progress {
    long steps;
    long runs;
  }

  private CensusTaker(CallCensus census) {
    this.census = census;
  }

  /**
   * Reads all cases of a log.
   *
   * @param options those that shaped the log
   * @param recording see {@link CallCensus#recording}
   * @param gaps reasons why any call may be missing, besides those that the sources give
   */
  public static CallCensus take(
      CaseLog log, List<String> options, Collection<String> recording, RunGaps gaps)
      throws TraceException {
    CallCensus census = new CallCensus(options, gaps);
    census.recording.addAll(recording);

    CensusTaker taker = new CensusTaker(census);
    log.sources().forEach(taker::addUntraced);
    log.sources().forEach(census.patterns::add);
    long place = 0;
    for (Case each : log.cases()) {

      CaseCalls calls =
          census.cases.computeIfAbsent(taker.nameOf(each), unused -> new CaseCalls(true));
      try {
        taker.new CaseRun(calls, each.source().callsWithLoss(), each.kindIn(log.caseKind()))
            .count(each, place++);
      } catch (CensusBudget.Exceeded tooLarge) {
        throw new TraceException(each.source().fileName(), String.valueOf(tooLarge.getMessage()));
      }
    }
    Answers.addTo(census, log);
    return census;
  }

  /** Which case is the first to need a class is chance, so class loading is never compared. */
  public static Visibility visibilityOf(Method method) {
    return method.isClassLoading() ? Visibility.HIDDEN_WITH_ALL_BENEATH : Visibility.SHOWN;
  }

  private void addUntraced(Source source) {
    for (Gap gap : source.untraced()) {
      if (gap.isOfWholeTrace()) {
        // Sampling is among the gaps that the caller gives.
        if (!gap.hidesNoOtherCall() && gap.kind != GapKind.SAMPLED_OUT) {
          census.gaps.sentences.add(gap.reason());
        }
      } else if (gap.method().isEmpty()) {
        census.untraced.add(StableNames.ofClass(gap.className()));
      } else {
        (gap.kind == GapKind.MUTED ? census.muted : census.untraced)
            .add(StableNames.ofMethod(gap.className() + "." + gap.methodName()));
      }
    }
  }

  private String stableNameOf(Method method) {
    if (method.parameters() == null && !method.isStep()) {
      // Every such name would differ from the same method's in a whole trace.
      census.recording.add("signatures missing");
    }
    return StableNames.ofMethod(method.label());
  }

  private String nameOf(Case named) {
    String method = named.subject().get("method");
    String objectClass = named.subject().get("objectClass");
    if (method != null && !method.isEmpty()) {
      // An inherited test goes by the class that ran it.
      String test = CallAttribute.valueIn(named.attributes(), RunKeys.TEST_NAME, "");
      int open = method.indexOf('(');
      return StableNames.ofMethod(
          test.isEmpty() || open < 0 ? method : test + method.substring(open));
    }
    return objectClass != null ? StableNames.ofClass(objectClass) : CallCensus.WHOLE_RUN;
  }

  /** Adds one run of a case to the others. */
  private final class CaseRun implements CallVisitor<RunningCall> {
    private final CaseCalls calls;
    private final CallsWithLoss losses;
    private final CaseKind kind;
    private final Map<String, Progress> progressByMethod;
    private @Nullable LogEvent first;
    private long endStamp = Long.MIN_VALUE;
    private boolean traceHasEnded;

    CaseRun(CaseCalls calls, CallsWithLoss losses, CaseKind kind) {
      this.kind = kind;
      this.losses = losses;
      this.calls = calls;
      this.progressByMethod = progress.computeIfAbsent(calls, unused -> new HashMap<>());
    }

    void count(Case counted, long place) {
      CallAssembler<RunningCall> assembler = new CallAssembler<>(this);
      counted.steps().forEach(assembler::accept);
      traceHasEnded = true;
      assembler.finish(counted.source());
      if (calls.runs++ == 0) {
        long startStamp = first == null ? Long.MAX_VALUE : first.stamp();
        calls.firstRun = new FirstRun(place, counted.source().number(), startStamp, endStamp);
      }
    }

    @Override
    public Visibility visibilityOf(Method method) {
      return CensusTaker.visibilityOf(method);
    }

    @Override
    public RunningCall enter(StartedCall call, @Nullable RunningCall parent) {
      first = first == null ? call.event() : first;
      String name = names.computeIfAbsent(call.method(), CensusTaker.this::stableNameOf);
      if (losses.contains(call.event().call())) {
        calls.withLoss.add(name);
      }
      CallRoute route = new CallRoute(parent == null ? null : parent.route, name);
      PairFigures figures = countCall(route, parent == null ? new Progress() : parent.progress);
      Progress progress = progressByMethod.computeIfAbsent(name, unused -> new Progress());
      progress.runs++;
      if (figures != null) {
        figures.handedOff |= call.handoff() != null;
      }
      countStatement(call, route, progress);
      return new RunningCall(route, figures, call.event().threadId() != first.threadId(), progress);
    }

    /** Many statements share a name, so each one's text counts as a call beneath its step. */
    private void countStatement(StartedCall call, CallRoute step, Progress progress) {
      for (CallAttribute attribute : call.event().attributes()) {
        if (attribute.key.equals(StepKeys.QUERY_TEXT) && !attribute.value.equals(step.method)) {
          PairFigures figures =
              countCall(new CallRoute(step, '"' + attribute.value + '"'), progress);
          if (figures != null) {
            figures.addEnd(PairFigures.RETURNED);
            figures.nanos = -1;
          }
        }
      }
    }

    private @Nullable PairFigures countCall(CallRoute route, Progress ofCaller) {
      PairFigures figures = figuresOf(route.pair());
      long steps = ofCaller.steps++;
      if (figures != null) {
        if (figures.calls++ == 0) {
          figures.stepsBefore = steps;
          figures.runsBefore = ofCaller.runs - 1;
        }
        if (figures.route == null || route.depth < figures.route.depth) {
          figures.route = route;
        }
      }
      return figures;
    }

    @Override
    public void exit(CompletedCall call, RunningCall running) {
      endStamp = Math.max(endStamp, call.endStamp());
      calls.nanos += call.start().parent() == null ? call.totalNanos() : 0;
      if (call.outcome() == Outcome.OPEN && isCutOffByChance(running)) {
        calls.unfinished.add(running.route.method);
      } else if (running.figures != null) {
        running.figures.addEnd(outcomeOf(call));
      }
      if (running.figures != null) {
        running.figures.nanos += call.totalNanos();
      }
    }

    @Override
    public void taskEnded(long id, RunningCall origin) {
      // A client's own timers outlast its steps, and call nothing that is compared.
      if (traceHasEnded && !StableNames.isStep(origin.route.method)) {
        calls.withPendingTask.add(origin.route.method);
      }
    }

    /**
     * A test or a main method that never ends has hung or called exit, which is behaviour. How far
     * a daemon thread or the last request got is not.
     */
    private boolean isCutOffByChance(RunningCall running) {
      return running.background
          || census.gaps.mayHideEnds()
          || !(kind == CaseKind.TEST || kind == CaseKind.RUN || kind == CaseKind.THREAD);
    }

    private @Nullable PairFigures figuresOf(CallPair pair) {
      PairFigures figures = calls.pairs.get(pair);
      if (figures == null && pairs == MAX_PAIRS) {
        census.gaps.sentences.add(
            "only the first " + Units.count(MAX_PAIRS) + " distinct calls are kept");
      } else if (figures == null) {
        budget.take(pair.callee().startsWith("\"") ? pair.callee().length() : 0);
        figures = new PairFigures();
        calls.pairs.put(pair, figures);
        pairs++;
      }
      return figures;
    }
  }

  private static String outcomeOf(CompletedCall call) {
    LogEvent end = call.end();
    if (end == null || call.outcome() == Outcome.OPEN) {
      return PairFigures.DID_NOT_END;
    }
    if (call.outcome() == Outcome.RETURNED) {
      String status = call.method().isStep() ? Statuses.in(end.attributes()) : "";
      return status.isEmpty() ? PairFigures.RETURNED : PairFigures.STATUS + status;
    }
    String thrown = end.thrown();
    return PairFigures.THREW + (thrown == null ? "" : " " + StableNames.ofClass(thrown));
  }
}
