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
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
      text.append(diagram(picked.variant(), picked.title()));
    } else {
      FlowCensus census = choice.census(log);
      List<FlowKind> kinds = census.kinds();
      Set<FlowVariant> drawn = toDraw(kinds);
      census.fill(drawn);
      introduce(log, census, text);

      Map<Boolean, List<FlowKind>> byDrawn =
          kinds.stream()
              .collect(
                  Collectors.partitioningBy(
                      kind -> kind.variants().stream().anyMatch(drawn::contains)));
      byDrawn.getOrDefault(true, List.of()).forEach(kind -> addKind(kind, drawn, text));
      listKinds(
          byDrawn.getOrDefault(false, List.of()).stream()
              .filter(kind -> !kind.variants().isEmpty())
              .toList(),
          text);
      addFindings(log, text);
    }
    Markdown.write(text, out);
  }

  /** Failures come first. Then each kind gets its first diagram before any gets its second. */
  private static Set<FlowVariant> toDraw(List<FlowKind> kinds) {
    int ofKind = kinds.size() == 1 ? VARIANTS_OF_ONLY_KIND : VARIANTS_OF_KIND;
    return Stream.concat(
            byRank(kinds, MAX_DIAGRAMS, each -> each.hasFailed), byRank(kinds, ofKind, any -> true))
        .distinct()
        .limit(MAX_DIAGRAMS)
        .collect(Collectors.toSet());
  }

  private static Stream<FlowVariant> byRank(
      List<FlowKind> kinds, int most, Predicate<FlowVariant> wanted) {
    List<List<FlowVariant>> lists =
        kinds.stream().map(kind -> kind.variants().stream().filter(wanted).toList()).toList();
    return IntStream.range(0, most)
        .boxed()
        .flatMap(rank -> lists.stream().flatMap(list -> list.stream().skip(rank).limit(1)));
  }

  private static void introduce(CaseLog log, FlowCensus census, StringBuilder text) {
    text.append("# Flows\n\n")
        .append(Units.count(census.cases(), "case"))
        .append(", one for each ")
        .append(log.caseKind() == CaseKind.AUTO ? kindsIn(census) : log.caseKind().word())
        .append(", in ")
        .append(Units.count(census.variants().size(), "variant"))
        .append(
            ". Times are medians. An open arrowhead is work that was handed off, and a cross is an exception.\n\n");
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

  private static String kindsIn(FlowCensus census) {
    String words =
        census.kinds().stream()
            .map(each -> each.subject.kind().word())
            .distinct()
            .collect(Collectors.joining(", "));
    return words.isEmpty() ? "thread" : words.replaceFirst(", (\\w+)$", " and $1");
  }

  private static void addKind(FlowKind kind, Set<FlowVariant> drawn, StringBuilder text) {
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
          .append(variant.hasFailed ? ", failed" : "")
          .append("\n\nThe first is ")
          .append(Markdown.code(variant.example))
          .append(".\n\n")
          .append(diagram(variant, ""));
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
    List<Finding> findings = log.contents().findings().all();
    boolean hasSteps =
        log.sources().stream()
            .flatMap(source -> source.traces().stream())
            .anyMatch(info -> !info.externalKinds().isEmpty());
    text.append("## Findings\n\n");
    if (findings.isEmpty()) {
      text.append(
          hasSteps ? "None.\n" : "None were looked for: the trace has no queries or requests.\n");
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
  }

  /** Ends a list. */
  private static String andMore(int count) {
    return count > 0 ? "- and " + Units.count(count) + " more\n\n" : "\n";
  }

  private static String diagram(FlowVariant variant, String title) {
    return Markdown.diagram(arrows -> FlowDrawing.of(variant, title, arrows));
  }
}
