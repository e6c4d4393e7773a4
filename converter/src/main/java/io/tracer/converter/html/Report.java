package io.tracer.converter.html;

import io.tracer.converter.log.CaseLog;
import java.io.IOException;
import java.util.Locale;

/** All that the page shows. {@code model.js} reads what this writes. */
final class Report {
  final Limits limits;
  final Methods methods;
  final CallTree tree;
  final Edges edges;
  final Variants variants;
  final Excerpts excerpts;
  final Totals totals;

  private final CaseLog log;

  Report(CaseLog log, Limits limits) {
    this.log = log;
    this.limits = limits;
    methods = new Methods(limits.methods());
    tree = new CallTree(limits);
    edges = new Edges(limits.edges());
    variants = new Variants(limits.variants());
    excerpts = new Excerpts(limits.cases());
    totals = new Totals(log);
  }

  void write(Json json) throws IOException {
    json.open('{').key("caseKind").text(log.caseKind().name().toLowerCase(Locale.ROOT));
    json.key("maxDepth").numbers(limits.depth());
    Inputs.write(json, log, limits);
    totals.write(json);
    methods.write(json);
    tree.write(json);
    edges.write(json);
    variants.write(json);
    excerpts.write(json);
    json.close('}');
  }
}
