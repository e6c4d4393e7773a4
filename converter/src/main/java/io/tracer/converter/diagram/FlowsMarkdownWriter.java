package io.tracer.converter.diagram;

import io.tracer.converter.flow.FlowCensus;
import io.tracer.converter.flow.FlowKind;
import io.tracer.converter.flow.FlowSubject;
import io.tracer.converter.flow.FlowVariant;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Finding;
import io.tracer.converter.log.LogWriter;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes Markdown with the most common variants of each kind of case, and then the findings. */
public final class FlowsMarkdownWriter implements LogWriter {
  private static final int VARIANTS_OF_KIND = 3;
  private static final int VARIANTS_OF_ONLY_KIND = 5;

  /** The reader's browser has to draw each one. */
  private static final int MAX_DIAGRAMS = 100;

  private static final int MAX_LISTED = 200;
  private static final int MAX_FINDINGS = 50;

  private final DiagramChoice choice;

  public FlowsMarkdownWriter(DiagramChoice choice) {
    this.choice = choice;
  }

  @Override
  public void write(CaseLog log, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder();
    if (choice.picksOne()) {
      DiagramChoice.Picked picked = choice.pick(log);
      text.append(diagram(log, picked.variant(), picked.title()));
    } else {
      FlowCensus census = choice.census(log);
      List<FlowKind> kinds = census.kinds();
      Set<FlowVariant> drawn = toDraw(kinds);
      census.fill(drawn);
      introduce(log, census, text);

      kinds.stream().limit(MAX_DIAGRAMS).forEach(kind -> addKind(log, kind, drawn, text));
      listKinds(kinds.stream().skip(MAX_DIAGRAMS).toList(), text);
      addFindings(log, text);
    }
    Markdown.write(text, out);
  }

  /** Each kind gets its first diagram before any gets its second. */
  private static Set<FlowVariant> toDraw(List<FlowKind> kinds) {
    return IntStream.range(0, kinds.size() == 1 ? VARIANTS_OF_ONLY_KIND : VARIANTS_OF_KIND)
        .boxed()
        .flatMap(
            rank -> kinds.stream().flatMap(kind -> kind.variants().stream().skip(rank).limit(1)))
        .limit(MAX_DIAGRAMS)
        .collect(Collectors.toSet());
  }

  private static void introduce(CaseLog log, FlowCensus census, StringBuilder text) {
    text.append("# Flows\n\n")
        .append(Units.count(census.cases(), "case"))
        .append(", one for each ")
        .append(log.caseKind().name().toLowerCase(Locale.ROOT))
        .append(", in ")
        .append(Units.count(census.variants().size(), "variant"))
        .append(
            ". Times are medians. An open arrowhead is work that was handed off, and a cross is an exception.\n\n");
    if (log.caseKind() == CaseKind.THREAD && !log.contents().routes().all().isEmpty()) {
      text.append("The run served requests, and `--case request` draws each of their routes.\n\n");
    }
    if (census.emptyCases() > 0) {
      text.append("Left out for having only libraries, accessors or class loading: ")
          .append(Units.count(census.emptyCases(), "case"))
          .append(".\n\n");
    }
    if (census.uncountedCases() > 0) {
      text.append("Left out since there are too many variants to count: ")
          .append(Units.count(census.uncountedCases(), "case"))
          .append(".\n\n");
    }
    if (log.sources().stream().anyMatch(source -> !source.damage().isEmpty())) {
      text.append("A trace is damaged or unfinished, so calls may be missing.\n\n");
    }
  }

  private static void addKind(
      CaseLog log, FlowKind kind, Set<FlowVariant> drawn, StringBuilder text) {
    FlowSubject subject = kind.subject;
    List<FlowVariant> variants = kind.variants();
    text.append("## ").append(Markdown.code(subject.title())).append("\n\n");
    text.append(Units.count(kind.cases(), "case"));
    if (!subject.fullName().isEmpty()) {
      text.append(" of ").append(Markdown.code(subject.fullName()));
    }
    text.append(", in ").append(Units.count(variants.size(), "variant")).append(".\n\n");
    for (FlowVariant variant : variants.stream().filter(drawn::contains).toList()) {
      text.append("### Variant ")
          .append(variant.number())
          .append(": ")
          .append(DiagramChoice.shareOf(variant))
          .append(", median ")
          .append(FlowDrawing.time(variant.flow().medianNanos()))
          .append(variant.status.isEmpty() ? "" : ", status " + Markdown.code(variant.status))
          .append("\n\nThe first is ")
          .append(Markdown.code(variant.example))
          .append(".\n\n")
          .append(diagram(log, variant, ""));
    }
    listVariants(variants.stream().filter(each -> !drawn.contains(each)).toList(), text);
  }

  private static void listVariants(List<FlowVariant> others, StringBuilder text) {
    if (!others.isEmpty()) {
      text.append("Not drawn: ")
          .append(Units.count(others.size(), "variant"))
          .append(" with ")
          .append(Units.count(others.stream().mapToLong(FlowVariant::cases).sum(), "case"))
          .append(". The next is `--variant ")
          .append(others.get(0).number())
          .append("`.\n\n");
    }
  }

  private static void listKinds(List<FlowKind> others, StringBuilder text) {
    if (others.isEmpty()) {
      return;
    }
    text.append("## Not drawn\n\n");
    for (FlowKind kind : others.subList(0, Math.min(others.size(), MAX_LISTED))) {
      text.append("- ")
          .append(Markdown.code(kind.subject.title()))
          .append(": ")
          .append(Units.count(kind.cases(), "case"))
          .append(", `--variant ")
          .append(kind.variants().get(0).number())
          .append("`\n");
    }
    text.append(andMore(others.size() - MAX_LISTED));
  }

  private static void addFindings(CaseLog log, StringBuilder text) {
    boolean isOfServer = log.caseKind() == CaseKind.REQUEST || log.caseKind() == CaseKind.MESSAGE;
    List<Finding> all = log.contents().findings().all();
    List<Finding> findings =
        all.stream().filter(each -> !isOfServer || !each.isOnlyInMain()).toList();
    boolean hasSteps =
        log.sources().stream()
            .flatMap(source -> source.traces().stream())
            .anyMatch(info -> !info.externalKinds().isEmpty());
    text.append("## Findings\n\n");
    if (findings.isEmpty()) {
      text.append(
          hasSteps
              ? "None.\n"
              : "None were looked for: queries and requests need the agent's option `external`.\n");
    }
    for (Finding each : findings.subList(0, Math.min(findings.size(), MAX_FINDINGS))) {
      String name = each.subject.name();
      text.append("- ")
          .append(Markdown.code(name))
          .append(each.headline().substring(name.length()))
          .append(" in ")
          .append(Markdown.code(each.subject.caller()))
          .append("\n  - ")
          .append(Markdown.code(each.subject.text()))
          .append("\n  - ")
          .append(Units.count(each.cases(), "case"))
          .append(each.cases() > 1 ? ", such as " : ": ")
          .append(Markdown.code(each.example()))
          .append('\n');
    }
    text.append(andMore(findings.size() - MAX_FINDINGS));
    if (findings.size() < all.size()) {
      text.append("Not listed: ")
          .append(Units.count(all.size() - findings.size(), "finding"))
          .append(" from the start in `main`, which `trace2xes summary` shows.\n");
    }
  }

  /** Ends a list. */
  private static String andMore(int count) {
    return count > 0 ? "- and " + Units.count(count) + " more\n\n" : "\n";
  }

  private static String diagram(CaseLog log, FlowVariant variant, String title) {
    return Markdown.diagram(arrows -> FlowDrawing.of(variant, log.caseKind(), title, arrows));
  }
}
