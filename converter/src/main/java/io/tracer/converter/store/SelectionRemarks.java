package io.tracer.converter.store;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.Method;
import io.tracer.converter.log.Source;
import io.tracer.converter.place.OverrunCase;
import io.tracer.converter.place.PlacingCounts;
import io.tracer.converter.select.Filters;
import io.tracer.converter.select.OutputLimits;
import io.tracer.converter.select.Selection;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.PackageTrees;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Tells the user what the options took and left out, and why a log is empty. */
final class SelectionRemarks {
  private final Selection selection;
  private final OutputLimits limits;
  private final Filters filters;
  private PlacingCounts counts = PlacingCounts.NONE;

  SelectionRemarks(Selection selection, OutputLimits limits, Filters filters) {
    this.selection = selection;
    this.limits = limits;
    this.filters = filters;
  }

  /** Takes the counts of one input. */
  void add(PlacingCounts more) {
    counts = counts.plus(more);
  }

  /** An empty log that options caused is a mistake, and should fail the script that made it. */
  List<String> explain(Contents contents, List<Method> methods, List<Source> sources)
      throws IOException {
    List<String> complaints = filters.complaints(methods);
    if (contents.events() > 0) {
      List<String> lines = new ArrayList<>();
      complaints.forEach(line -> lines.add("warning: " + Messages.oneLine(line)));
      addRemarks(lines, methods);
      return lines;
    }
    if (!counts.anyCaseBegan() && selection.caseKind() == CaseKind.REQUEST) {
      throw noCallHas(Role.REQUEST, sources, "method");
    }
    if (!counts.anyCaseBegan() && selection.caseKind() == CaseKind.TEST) {
      throw noCallHas(Role.TEST, sources, "method or annotation");
    }
    if (!counts.anyCaseBegan() && selection.caseKind() == CaseKind.JOB) {
      throw new IOException(
          "--case job matches no call: no periodic task of an executor, a timer or Spring ran traced code; --case-method takes any other method");
    }
    if (!counts.anyCaseBegan() && selection.caseKind() == CaseKind.MESSAGE) {
      boolean looked =
          sources.stream()
              .anyMatch(
                  each ->
                      requireNonNull(each.info()).externalKinds().contains(ExternalKind.MESSAGES));
      throw new IOException(
          "--case message matches no call: "
              + (looked
                  ? "no message of Kafka or JMS was processed"
                  : "record with the agent's default for external, or with external=messages"));
    }
    if (methods.isEmpty()) {
      return List.of(
          "warning: no call was recorded, so the log is empty; check the agent's include option");
    }
    throw new IOException(complaints.isEmpty() ? whyEmpty(methods, sources) : complaints.get(0));
  }

  private static IOException noCallHas(String role, List<Source> sources, String alternative) {
    String sought =
        sources.stream()
            .map(source -> requireNonNull(source.info()).methodsWith(role))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse("calls with that role");
    return new IOException(
        Messages.oneLine(
            "--case "
                + role
                + " matches no call: it looked for "
                + sought
                + "; --case-method takes any other "
                + alternative));
  }

  private String whyEmpty(List<Method> methods, List<Source> sources) {
    if (selection.methods().ownCodeOnly() && ownPackages(methods).isEmpty()) {
      return "--scope app matches no call: none is in a class folder, in BOOT-INF/classes or WEB-INF/classes, or in the main class's packages; --include names your packages";
    }
    if (!limits.droppedMethods().isEmpty()) {
      return "--max-size leaves room for no method";
    }
    if (selection.cutsDown() || selection.caseKind() != CaseKind.OBJECT) {
      long nanos =
          sources.stream().mapToLong(each -> each.endStamp() - each.startStamp()).max().orElse(0);
      return "the filters together match no call; the trace lasts "
          + Units.duration(nanos)
          + ", and trace2xes summary shows what is in it";
    }
    return "--case object matches no call: all are static, or objects=false was set";
  }

  private void addRemarks(List<String> lines, List<Method> methods) {
    if (selection.methods().ownCodeOnly()) {
      PackageTrees own = ownPackages(methods);
      lines.add(
          Messages.oneLine(
              own.isEmpty()
                  ? "warning: --scope app found no own code"
                  : "note: --scope app took " + own));
    }
    if (counts.strays().count() > 0) {
      lines.add(
          Messages.oneLine(
              "note: no request holds "
                  + Units.count(counts.strays().count(), "own call")
                  + " made after the first one began: "
                  + counts.strays().where()));
    }
    OverrunCase overrun = counts.overrun();
    if (overrun != null && selection.followForNanos() == Long.MAX_VALUE) {
      lines.add(
          Messages.oneLine(
              "warning: thread "
                  + Messages.quote(overrun.threadName())
                  + " keeps case #"
                  + overrun.key()
                  + " open for "
                  + Units.duration(overrun.nanos())
                  + " after its end, far longer than the others; --follow-for 100ms cuts it"));
    }
    if (counts.cutCalls() > 0) {
      lines.add("note: --follow-for ended " + Units.count(counts.cutCalls(), "running call"));
    }
    if (counts.callsTooDeep() > 0) {
      lines.add(
          "warning: left out "
              + Units.count(counts.callsTooDeep(), "call")
              + " nested deeper than "
              + limits.maxStack()
              + ", which Perfetto cannot show");
    }
    if (counts.ownerlessRuns() > 0) {
      lines.add("note: " + PlacingCounts.describeOwnerless(counts.ownerlessRuns()));
    }
    if (counts.forgottenTasks() > 0) {
      lines.add(
          "warning: more than "
              + Units.count(PlacingCounts.MAX_PENDING_TASKS)
              + " tasks were pending at once, so the oldest "
              + Units.count(counts.forgottenTasks())
              + " were not followed");
    }
  }

  private static PackageTrees ownPackages(List<Method> methods) {
    PackageTrees trees = new PackageTrees();
    methods.stream().filter(Method::isOwn).forEach(method -> trees.add(method.className()));
    return trees;
  }
}
