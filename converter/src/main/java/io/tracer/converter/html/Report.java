package io.tracer.converter.html;

import io.tracer.converter.behaviour.Behaviour;
import io.tracer.converter.behaviour.CaseObserver;
import io.tracer.converter.behaviour.MethodNumbers;
import io.tracer.converter.calls.CallAssembler;
import io.tracer.converter.calls.Visibility;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Services;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** All that the page shows. {@code model.js} reads what this writes. */
final class Report {
  private static final int MAX_FINDINGS = 200;
  private static final int MAX_LINKS = 100;
  private static final int MAX_UNLINKED = 10;

  private final CaseLog log;
  private final Limits limits;
  private final MethodNumbers numbers;
  private boolean hasLibraries;
  private boolean hasNoise;

  Report(CaseLog log, Limits limits) {
    this.log = log;
    this.limits = limits;
    numbers = new MethodNumbers(limits.methods());
  }

  /** Writes the members of the page's data. */
  void write(PageJson json) throws IOException {
    write(json, this::writeLenses);
  }

  /** Does the same with a single lens, which hides no call that may have changed. */
  MethodNumbers writeAsCompared(PageJson json) throws IOException {
    write(json, unused -> writeLens(json, new Lens(true, true)));
    return numbers;
  }

  private void write(PageJson json, Page.Data lenses) throws IOException {
    json.key("caseKind").text(log.caseKind().word());
    json.key("maxDepth").numbers(limits.depth());
    SourceRows.write(json, log, limits);
    json.rows(
        "routes",
        log.contents().routes().all(),
        each ->
            json.text(each.route)
                .numbers(each.requests(), each.failures(), each.medianNanos(), each.slowestNanos())
                .text(each.example()));
    json.rows(
        "findings",
        log.contents().findings().all().stream().limit(MAX_FINDINGS).toList(),
        each ->
            json.text(each.headline())
                .text(each.subject.text())
                .text(each.subject.caller())
                .numbers(each.cases())
                .text(each.example()));
    writeServices(json);
    json.key("lenses").startArray();
    lenses.write(json);
    json.endArray();
    writeMethods(json);
  }

  /**
   * Reads the cases once for each lens, so that only one is in memory at a time. The narrowest
   * comes first: own methods then get their numbers before libraries can use them up, and it finds
   * out which switches would change anything.
   */
  private void writeLenses(PageJson json) throws IOException {
    boolean knowsOwnCode = log.sources().stream().anyMatch(each -> !each.ownPackages().isEmpty());
    writeLens(json, new Lens(!knowsOwnCode, false));
    if (hasNoise) {
      writeLens(json, new Lens(!knowsOwnCode, true));
    }
    if (knowsOwnCode && hasLibraries) {
      writeLens(json, new Lens(true, false));
      if (hasNoise) {
        writeLens(json, new Lens(true, true));
      }
    }
  }

  private void writeServices(PageJson json) throws IOException {
    Services services = log.sources().isEmpty() ? null : log.sources().get(0).services();
    List<Services.Traffic> linked = services == null ? List.of() : services.linked();
    List<Services.Traffic> unlinked = services == null ? List.of() : services.unlinked();
    json.rows(
        "links",
        linked.stream().limit(MAX_LINKS).toList(),
        each -> json.text(each.from()).text(each.to()).numbers(each.count()));
    json.rows(
        "unlinked",
        unlinked.stream().limit(MAX_UNLINKED).toList(),
        each -> json.text(each.from()).text(each.to()).numbers(each.count()));
  }

  private Visibility see(Method method, Lens lens) {
    hasNoise |= method.isNoise();
    hasLibraries |= method.isLibrary();
    return lens.visibilityOf(method);
  }

  private void writeLens(PageJson json, Lens lens) throws IOException {
    Behaviour behaviour = new Behaviour(numbers, method -> see(method, lens), limits.ofBehaviour());
    Totals totals = new Totals(log);
    Excerpts excerpts = new Excerpts(limits.cases());
    long number = 0;
    for (Case each : log.cases()) {
      CaseObserver observer = behaviour.observeCase();
      Excerpt excerpt = new Excerpt(number++, each, limits.callsPerCase());
      CallAssembler.walk(each, new CaseSurvey(each.source(), observer, totals, excerpt));
      excerpt.finish(observer.finish(), observer.durationNanos());
      if (excerpt.calls > 0) {
        excerpts.offer(excerpt);
      }
    }
    json.startObject().key("libraries").flag(lens.libraries()).key("noise").flag(lens.noise());
    totals.write(json);
    BehaviourRows.write(json, behaviour);
    excerpts.write(json);
    json.endObject();
  }

  /** The rows for the cases and for the methods beyond the limit are empty. */
  private void writeMethods(PageJson json) throws IOException {
    json.rows(
        "methods",
        IntStream.range(0, numbers.size()).boxed().toList(),
        number -> {
          Method method = numbers.method(number);
          if (method != null) {
            json.text(method.className()).text(method.name()).text(method.parameters());
            json.text(method.returnType()).flag(method.isOwn());
            if (method.mainRole() != null || !method.application().isEmpty()) {
              json.text(method.mainRole())
                  .text(method.isNamedInWords() ? method.simpleClassName() : null);
              json.text(method.application());
            }
          }
        });
  }
}
