package io.tracer.converter.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.log.Finding;
import io.tracer.converter.log.RouteFigures;
import io.tracer.converter.log.Services;
import io.tracer.converter.log.ShortNames;
import io.tracer.model.EventType;
import io.tracer.model.TraceInfo;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A summary for people: what failed and what is worth a look, and then the totals. */
public final class SummaryText {
  private static final int FEW_ROWS = 5;
  private static final int FEW_FINDINGS = 4;
  private static final String INDENT = "  ";

  private final NarrowText text = new NarrowText();
  private final Summary summary;
  private final boolean isFull;
  private final int rows;

  private SummaryText(Summary summary, boolean isFull) {
    this.summary = summary;
    this.isFull = isFull;
    this.rows = isFull ? summary.top : FEW_ROWS;
  }

  /** Unless {@code isFull}, it fits two screens. */
  public static void write(Summary summary, boolean isFull, OutputStream out) throws IOException {
    SummaryText report = new SummaryText(summary, isFull);
    report.services();
    report.routes();
    report.tests();
    report.findings();
    report.totals();
    report.rankings();
    report.exceptions();
    report.untraced();
    report.next();
    out.write(report.text.toString().getBytes(UTF_8));
    out.flush();
  }

  private void services() {
    Services services = summary.services;
    if (services != null) {
      text.line("Services");
      list(services.linked(), summary.top, each -> traffic(each, ""));
      list(services.unlinked(), rows, each -> traffic(each, " (not linked)"));
      services.sentences().stream().skip(1).forEach(line -> text.wrapped(INDENT, line));
      text.line("");
    }
  }

  private void traffic(Services.Traffic traffic, String remark) {
    text.row(
        format("%14s  ", Units.count(traffic.count())),
        traffic.from() + " -> " + traffic.to() + remark);
  }

  private void routes() {
    List<RouteFigures> routes = summary.routes.all();
    if (!routes.isEmpty()) {
      text.line("Routes");
      table("requests", "route", failedFirst(routes), summary.top);
    }
  }

  private void tests() {
    List<RouteFigures> tests =
        summary.tests.all().stream()
            .sorted(Comparator.comparingLong(each -> -each.slowestNanos()))
            .toList();
    if (!tests.isEmpty()) {
      long runs = tests.stream().mapToLong(RouteFigures::requests).sum();
      long failures = tests.stream().mapToLong(RouteFigures::failures).sum();
      text.line("Tests: " + Units.count(runs) + " run, " + Units.count(failures) + " failed");
      boolean isBrief = failures < FEW_ROWS || !summary.routes.all().isEmpty();
      table("runs", "test", failedFirst(tests), isBrief ? rows : summary.top);
    }
  }

  private static List<RouteFigures> failedFirst(List<RouteFigures> all) {
    return all.stream().sorted(Comparator.comparing(each -> each.failures() == 0)).toList();
  }

  private void table(String counted, String named, List<RouteFigures> all, int most) {
    String columns = "%10s %7s %10s %10s %9s  ";
    text.line(format(columns, counted, "failed", "median", "slowest", "is case") + named);
    list(
        all,
        most,
        each ->
            text.row(
                format(
                    columns,
                    Units.count(each.requests()),
                    Units.count(each.failures()),
                    timeIfAny(each.medianNanos()),
                    timeIfAny(each.slowestNanos()),
                    each.example().substring(each.example().lastIndexOf('#'))),
                each.route));
    text.line("");
  }

  private void findings() {
    List<Finding> findings = summary.findings.all();
    if (!findings.isEmpty()) {
      text.line("Findings");
      list(
          isFull ? findings : eachKindFirst(findings), isFull ? rows : FEW_FINDINGS, this::finding);
      text.line("");
    }
  }

  /** Many findings of one kind must not hide the only one of another. */
  private static List<Finding> eachKindFirst(List<Finding> findings) {
    List<Finding> first = new ArrayList<>();
    List<Finding> rest = new ArrayList<>();
    for (Finding each : findings) {
      boolean isNew =
          first.stream().noneMatch(other -> other.subject.kind() == each.subject.kind());
      (isNew ? first : rest).add(each);
    }
    first.addAll(rest);
    return first;
  }

  private void finding(Finding each) {
    text.wrapped(INDENT, each.headline() + " in " + ShortNames.ofMethod(each.subject.caller()));
    if (!each.subject.text().isEmpty()) {
      String statement = Messages.oneLine(each.subject.text());
      text.line(INDENT + INDENT + NarrowText.clipped(statement, NarrowText.WIDTH - 4));
    }
    text.row(
        INDENT
            + INDENT
            + Units.count(each.cases(), "case")
            + (each.cases() > 1 ? ", such as " : ": "),
        each.example());
  }

  private void totals() {
    boolean several = summary.traces.size() > 1;
    CallRankings calls = summary.rankings;
    fact("Runs", several ? Units.count(summary.traces.size()) + ", counted together" : null);
    fact("Application", summary.common(TraceInfo::app));
    fact("Tier", summary.common(TraceInfo::tier));
    fact("Node", summary.common(TraceInfo::node));
    fact("Session", summary.common(TraceInfo::session));
    fact("Started", summary.start());
    fact("Duration", Units.duration(summary.durationNanos) + (several ? ", the longest" : ""));
    fact(
        "Tracer",
        calls.tracerNanos == 0
            ? null
            : Units.duration(calls.tracerNanos)
                + " weaving or waiting for its writer, which the times leave out");
    fact(
        "Threads",
        count(EventType.THREAD_START) + ", " + Units.count(calls.threadsWithCalls) + " with calls");
    fact(
        "Calls",
        count(EventType.CALL)
            + " of "
            + Units.count(calls.methodCount(), "method")
            + ", up to "
            + Units.count(calls.maxDepth)
            + " deep"
            + (calls.openCalls == 0
                ? ""
                : ", " + Units.count(calls.openCalls) + " still open at the end"));
    fact("Roles", tally(summary.roles, "call"));
    fact(
        "Exceptions",
        Units.count(summary.count(EventType.THROW), "call")
            + " ended by one, "
            + count(EventType.HANDLE)
            + " caught");
    if (isFull) {
      fact("Attributes", tally(summary.attributeKeys, "event"));
      fact(
          "Call sites",
          summary.count(EventType.CALLING) == 0 ? null : count(EventType.CALLING) + " passed");
      fact("Classes", count(EventType.CLASS_LOAD) + " loaded");
      fact(
          "Objects",
          count(EventType.OBJECT_ALLOCATION) + " seen, " + count(EventType.OBJECT_FREE) + " freed");
    }
  }

  private String count(EventType type) {
    return Units.count(summary.count(type));
  }

  private static @Nullable String tally(Map<String, Long> counts, String noun) {
    return counts.isEmpty()
        ? null
        : counts.entrySet().stream()
            .map(each -> each.getKey() + " on " + Units.count(each.getValue(), noun))
            .collect(Collectors.joining(", "));
  }

  /** Routes and tests say more than threads and packages do, and take their room. */
  private void rankings() {
    CallRankings rankings = summary.rankings;
    if (isFull || (summary.routes.all().isEmpty() && summary.tests.all().isEmpty())) {
      ranking(
          "Threads by calls",
          rankings.topThreads(),
          each -> each.name + " (id " + each.pattern + ")");
      ranking("Packages by calls", rankings.topPackages(), each -> each.name);
      ranking("Methods by calls", rankings.topMethods(CallUsage.BY_CALLS), each -> each.name);
    }
    ranking("Methods by self time", rankings.topMethods(CallUsage.BY_SELF_TIME), each -> each.name);
  }

  private void ranking(String title, List<CallUsage> usages, Function<CallUsage, String> name) {
    if (!usages.isEmpty()) {
      heading(title, "calls", "self time");
      usages.stream()
          .limit(rows)
          .forEach(
              each ->
                  row(Units.count(each.calls), Units.duration(each.selfNanos), name.apply(each)));
    }
  }

  private void exceptions() {
    if (!summary.exceptions.isEmpty()) {
      heading("Exceptions", "calls ended", "caught");
      list(
          summary.exceptions.entrySet().stream()
              .sorted(Comparator.comparingLong(each -> -each.getValue().callsEnded))
              .toList(),
          rows,
          each ->
              row(
                  Units.count(each.getValue().callsEnded),
                  Units.count(each.getValue().caught),
                  each.getKey()));
    }
  }

  private void untraced() {
    boolean whole = summary.untraced.isEmpty() && summary.gaps.isEmpty();
    text.line(whole ? "\nUntraced: nothing reported" : "\nUntraced");
    summary.gaps.forEach(gap -> text.wrapped(INDENT, gap));
    list(
        summary.untraced.stream()
            .sorted(Comparator.comparing(gap -> !gap.isOfWholeTrace()))
            .toList(),
        isFull ? Integer.MAX_VALUE : summary.top,
        gap -> {
          String name = gap.className() + (gap.method().isEmpty() ? "" : "#" + gap.method());
          text.wrapped(INDENT, (name.isEmpty() ? "" : name + ": ") + gap.reason());
        });
    if (summary.unlistedUntraced > 0) {
      text.line(INDENT + "and " + Units.count(summary.unlistedUntraced) + " more");
    }
    if (!summary.suggested.isEmpty()) {
      text.line("\nNot recorded");
      text.wrapped(
          INDENT,
          "The application loaded libraries for "
              + ExternalKind.joined(summary.suggested).replace(":", ", ")
              + ". The agent's option external records their steps.");
    }
  }

  private void next() {
    NextCommand next = summary.next;
    if (next.exists()) {
      text.line("\nNext");
      next.reasons().forEach(line -> text.wrapped(INDENT, line));
      text.line(INDENT + Messages.oneLine(next.text()));
    }
  }

  private <T> void list(List<T> all, int most, Consumer<T> show) {
    all.stream().limit(most).forEach(show);
    if (all.size() > most) {
      text.line(INDENT + "and " + Units.count(all.size() - most) + " more; --top shows them");
    }
  }

  private static String timeIfAny(long nanos) {
    return nanos < 0 ? "-" : Units.duration(nanos);
  }

  private void fact(String name, @Nullable String value) {
    if (value != null) {
      text.wrapped(format("%-12s ", name), value);
    }
  }

  private void heading(String title, String first, String second) {
    text.line("\n" + title);
    row(first, second, "");
  }

  private void row(String first, String second, String name) {
    text.row(format("%14s %10s  ", first, second), name);
  }

  private static String format(String pattern, String... values) {
    return String.format(Locale.ROOT, pattern, (Object[]) values);
  }
}
