package io.tracer.converter.summary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.log.Finding;
import io.tracer.converter.log.RouteFigures;
import io.tracer.converter.log.Services;
import io.tracer.model.EventType;
import io.tracer.model.TraceInfo;
import io.tracer.model.Untraced;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A summary for people. */
public final class SummaryText {
  private static final int WIDEST_ROUTE = 70;
  private static final int SHOWN_TEXT = 160;

  private final StringBuilder text = new StringBuilder();

  private SummaryText() {}

  public static void write(Summary summary, OutputStream out) throws IOException {
    SummaryText report = new SummaryText();
    if (summary.services != null) {
      report.services(summary.services, summary.top);
    }
    report.routes(summary.routes.all(), summary.top);
    report.findings(summary.findings.all(), summary.top);
    report.overview(summary);
    report.ranking(
        "Threads by calls",
        summary.rankings.topThreads(),
        usage -> usage.name + " (id " + usage.pattern + ")");
    report.ranking("Packages by calls", summary.rankings.topPackages(), usage -> usage.name);
    report.ranking(
        "Methods by calls", summary.rankings.topMethods(CallUsage.BY_CALLS), usage -> usage.name);
    report.ranking(
        "Methods by self time",
        summary.rankings.topMethods(CallUsage.BY_SELF_TIME),
        usage -> usage.name);
    report.exceptions(summary);
    report.untraced(summary);
    report.suggestion(summary.suggested);
    report.next(summary.next);
    out.write(report.text.toString().getBytes(UTF_8));
    out.flush();
  }

  private void services(Services services, int top) {
    text.append("Services\n");
    services.linked().forEach(each -> indented(2, traffic(each)));
    services.unlinked().stream()
        .limit(top)
        .forEach(each -> indented(2, traffic(each) + " (not linked)"));
    services.sentences().stream().skip(1).forEach(line -> indented(2, line));
    text.append('\n');
  }

  private static String traffic(Services.Traffic traffic) {
    return String.format(
        Locale.ROOT, "%12s  %s -> %s", Units.count(traffic.count()), traffic.from(), traffic.to());
  }

  private void routes(List<RouteFigures> routes, int top) {
    if (routes.isEmpty()) {
      return;
    }
    List<RouteFigures> shown = routes.subList(0, Math.min(top, routes.size()));
    // A request that found no route goes by a long method, which must not widen every row.
    int width =
        shown.stream()
            .mapToInt(each -> Messages.oneLine(each.route).length())
            .filter(length -> length <= WIDEST_ROUTE)
            .max()
            .orElse(0);
    String format = "%14s %8s %10s %10s  %-" + Math.max(width, "route".length()) + "s  %s\n";
    text.append("Routes\n")
        .append(
            String.format(
                Locale.ROOT,
                format,
                "requests",
                "failed",
                "median",
                "slowest",
                "route",
                "example"));
    for (RouteFigures each : shown) {
      text.append(
          String.format(
              Locale.ROOT,
              format,
              Units.count(each.requests()),
              Units.count(each.failures()),
              timeIfAny(each.medianNanos()),
              timeIfAny(each.slowestNanos()),
              Messages.oneLine(each.route),
              Messages.oneLine(each.example())));
    }
    if (shown.size() < routes.size()) {
      text.append("  and ")
          .append(Units.count(routes.size() - shown.size()))
          .append(" more; --top shows them\n");
    }
    text.append('\n');
  }

  private void findings(List<Finding> findings, int top) {
    if (findings.isEmpty()) {
      return;
    }
    text.append("Findings\n");
    for (Finding each : findings.subList(0, Math.min(top, findings.size()))) {
      String statement = each.subject.text();
      indented(2, each.headline() + " in " + each.subject.caller());
      indented(
          4,
          statement.length() > SHOWN_TEXT
              ? statement.substring(0, SHOWN_TEXT / 2)
                  + " ... "
                  + statement.substring(statement.length() - SHOWN_TEXT / 2)
              : statement);
      indented(
          4,
          Units.count(each.cases(), "case")
              + (each.cases() > 1 ? ", such as " : ": ")
              + each.example());
    }
    if (findings.size() > top) {
      indented(2, "and " + Units.count(findings.size() - top) + " more; --top shows them");
    }
    text.append('\n');
  }

  private void suggestion(Set<ExternalKind> kinds) {
    if (!kinds.isEmpty()) {
      text.append("\nNot recorded\n");
      indented(
          2,
          "The application loaded libraries for "
              + ExternalKind.joined(kinds).replace(":", ", ")
              + ". The agent's option external records their steps.");
    }
  }

  private void indented(int spaces, String line) {
    if (!line.isEmpty()) {
      text.append(" ".repeat(spaces)).append(Messages.oneLine(line)).append('\n');
    }
  }

  private static String timeIfAny(long nanos) {
    return nanos < 0 ? "-" : Units.duration(nanos);
  }

  private void overview(Summary summary) {
    boolean several = summary.traces.size() > 1;
    fact("Runs", several ? Units.count(summary.traces.size()) + ", counted together" : null);
    fact("Application", summary.common(TraceInfo::app));
    fact("Tier", summary.common(TraceInfo::tier));
    fact("Node", summary.common(TraceInfo::node));
    fact("Session", summary.common(TraceInfo::session));
    fact("Started", summary.start());
    fact("Duration", Units.duration(summary.durationNanos) + (several ? ", the longest" : ""));
    long tracer = summary.rankings.tracerNanos;
    fact(
        "Tracer",
        tracer == 0
            ? null
            : Units.duration(tracer)
                + " weaving or waiting for its writer, which the self times leave out");
    fact(
        "Threads",
        Units.count(summary.count(EventType.THREAD_START))
            + ", "
            + Units.count(summary.rankings.threadsWithCalls)
            + " with calls");
    fact(
        "Calls",
        Units.count(summary.count(EventType.CALL))
            + " of "
            + Units.count(summary.rankings.methodCount(), "method")
            + ", up to "
            + Units.count(summary.rankings.maxDepth)
            + " deep"
            + (summary.rankings.openCalls == 0
                ? ""
                : ", " + Units.count(summary.rankings.openCalls) + " still open at the end"));
    fact("Roles", tally(summary.roles, "call"));
    fact("Attributes", tally(summary.attributeKeys, "event"));
    fact(
        "Exceptions",
        Units.count(summary.count(EventType.THROW), "call")
            + " ended by one, "
            + Units.count(summary.count(EventType.HANDLE))
            + " caught");
    long callSites = summary.count(EventType.CALLING);
    fact("Call sites", callSites == 0 ? null : Units.count(callSites) + " passed");
    fact("Classes", Units.count(summary.count(EventType.CLASS_LOAD)) + " loaded");
    fact(
        "Objects",
        Units.count(summary.count(EventType.OBJECT_ALLOCATION))
            + " seen, "
            + Units.count(summary.count(EventType.OBJECT_FREE))
            + " freed");
  }

  private static @Nullable String tally(Map<String, Long> counts, String noun) {
    return counts.isEmpty()
        ? null
        : counts.entrySet().stream()
            .map(each -> each.getKey() + " on " + Units.count(each.getValue(), noun))
            .collect(Collectors.joining(", "));
  }

  private void ranking(String title, List<CallUsage> usages, Function<CallUsage, String> name) {
    if (!usages.isEmpty()) {
      heading(title, "calls", "self time");
      usages.forEach(
          usage ->
              row(Units.count(usage.calls), Units.duration(usage.selfNanos), name.apply(usage)));
    }
  }

  private void exceptions(Summary summary) {
    if (!summary.exceptions.isEmpty()) {
      heading("Exceptions", "calls ended", "caught");
      summary.exceptions.forEach(
          (type, seen) -> row(Units.count(seen.callsEnded), Units.count(seen.caught), type));
    }
  }

  private void untraced(Summary summary) {
    boolean whole = summary.untraced.isEmpty() && summary.gaps.isEmpty();
    text.append(whole ? "\nUntraced: nothing reported\n" : "\nUntraced\n");
    summary.gaps.forEach(gap -> text.append("  ").append(Messages.oneLine(gap)).append('\n'));
    for (Untraced gap : summary.untraced) {
      String name = gap.className() + (gap.method().isEmpty() ? "" : "#" + gap.method());
      text.append("  ")
          .append(Messages.oneLine((name.isEmpty() ? "" : name + ": ") + gap.reason()))
          .append('\n');
    }
    long more = summary.unlistedUntraced;
    if (more > 0) {
      text.append("  and ").append(Units.count(more)).append(" more\n");
    }
  }

  private void next(NextCommand next) {
    if (next.exists()) {
      text.append("\nNext\n");
      next.reasons().forEach(line -> text.append("  ").append(Messages.oneLine(line)).append('\n'));
      text.append("  ").append(Messages.oneLine(next.text())).append('\n');
    }
  }

  private void fact(String name, @Nullable String value) {
    if (value != null) {
      text.append(String.format(Locale.ROOT, "%-12s %s\n", name, Messages.oneLine(value)));
    }
  }

  private void heading(String title, String first, String second) {
    row(first, second, "", "\n" + title + "\n");
  }

  private void row(String first, String second, String name) {
    row(first, second, name, "");
  }

  private void row(String first, String second, String name, String before) {
    String line =
        String.format(Locale.ROOT, "%14s %10s  %s", first, second, Messages.oneLine(name));
    text.append(before).append(line.stripTrailing()).append('\n');
  }
}
