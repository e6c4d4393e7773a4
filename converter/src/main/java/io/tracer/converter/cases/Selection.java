package io.tracer.converter.cases;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Labels;
import io.tracer.model.internal.text.MethodPattern;
import java.util.List;

/**
 * Which events make the log, and how they fall into cases.
 *
 * @param caseMethods if there are any, {@code caseKind} is {@code CALL}
 * @param fromNanos since the start of each input
 * @param labels override the recorded ones
 * @param strict whether damage is an error
 */
public record Selection(
    CaseKind caseKind,
    List<MethodPattern> caseMethods,
    List<MethodPattern> include,
    List<MethodPattern> exclude,
    List<String> threads,
    int maxDepth,
    long fromNanos,
    long toNanos,
    long maxCases,
    boolean telemetry,
    boolean callSites,
    Labels labels,
    boolean strict) {

  /** Returns the selection of every call, with one case for each input. */
  static Selection wholeRun() {
    return new Selection(
        CaseKind.RUN,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        Integer.MAX_VALUE,
        0,
        Long.MAX_VALUE,
        Long.MAX_VALUE,
        false,
        true,
        new Labels(null, null, null, null),
        false);
  }

  boolean cutsDown() {
    return !(caseMethods.isEmpty() && include.isEmpty() && exclude.isEmpty() && threads.isEmpty())
        || fromNanos > 0
        || toNanos < Long.MAX_VALUE;
  }
}
