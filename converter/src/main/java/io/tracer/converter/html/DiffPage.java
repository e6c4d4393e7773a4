package io.tracer.converter.html;

import io.tracer.converter.behaviour.Behaviour;
import io.tracer.converter.behaviour.DirectlyFollowsEdge;
import io.tracer.converter.behaviour.MethodNumbers;
import io.tracer.converter.diff.CallPair;
import io.tracer.converter.diff.CaseDifference;
import io.tracer.converter.diff.CensusTaker;
import io.tracer.converter.diff.Change;
import io.tracer.converter.diff.Comparison;
import io.tracer.converter.diff.StableNames;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.CaseLog;
import io.tracer.converter.log.Contents;
import io.tracer.converter.log.Method;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the page of one side with a comparison's changes, which {@code changes.js} reads. The
 * changes come from the comparison alone, so what the page has no room for is never taken for one.
 */
public final class DiffPage {
  private static final int MAX_CHANGES = 5000;
  private static final CaseLog NO_LOG =
      new CaseLog(
          List.of(),
          CaseKind.RUN,
          new Contents(0, false, false, false, false, false),
          List.of(),
          List.of());

  private final PageJson json;
  private final Set<CallPair> vanished = new HashSet<>();

  /** Stable names are written once, and referred to by their place. The case itself is first. */
  private final List<String> names = new ArrayList<>();

  private final Map<String, Integer> places = new HashMap<>();

  private DiffPage(PageJson json) {
    this.json = json;
    placeOf(CallPair.CASE);
  }

  /** A side's log is null if it is a baseline. The page shows the later log that there is. */
  public static void write(
      Comparison comparison, @Nullable CaseLog before, @Nullable CaseLog after, OutputStream out)
      throws IOException {
    CaseLog shown = after != null ? after : before != null ? before : NO_LOG;
    Page.write(
        out,
        json -> {
          json.startObject();
          MethodNumbers numbers = new Report(shown, Limits.DEFAULT).writeAsCompared(json);
          json.key("diff").startObject();
          json.key("shows").text(after != null ? "AFTER" : before != null ? "BEFORE" : null);
          DiffPage page = new DiffPage(json);
          page.writeChanges(comparison);
          page.writeFormerEdges(after == null ? null : before);
          page.writeNames(numbers);
          json.endObject().endObject();
        });
  }

  private void writeChanges(Comparison comparison) throws IOException {
    json.key("verdict").text(comparison.verdict());
    json.rows("remarks", comparison.remarks(), json::text);
    // Every case gets its share, so that one that has changed throughout does not hide the others.
    int share = Math.max(1, MAX_CHANGES / Math.max(1, comparison.differences().size()));
    json.key("caseCount").numbers(comparison.differences().size()).key("cases").startArray();
    for (CaseDifference each : comparison.differences().stream().limit(MAX_CHANGES).toList()) {
      json.startObject().key("name").numbers(placeOf(each.name()));
      json.key("status").text(each.status());
      json.key("changeCount").numbers(each.changes().size());
      json.rows("changes", each.outermostChanges(share), this::writeChange).endObject();
    }
    json.endArray();
  }

  private void writeChange(Change change) throws IOException {
    if (change.kind() == Change.Kind.VANISHED) {
      vanished.add(change.pair());
    }
    json.text(change.kind().word()).text(change.describe());
    json.numbers(change.figures().calls(), Math.max(0, change.figures().nanos()));
    for (String method : change.path()) {
      json.numbers(placeOf(method));
    }
  }

  /** Writes where the vanished calls stood among the others, which a baseline does not say. */
  private void writeFormerEdges(@Nullable CaseLog before) throws IOException {
    json.key("formerEdges").startArray();
    if (before != null && !vanished.isEmpty()) {
      MethodNumbers numbers = new MethodNumbers(Limits.DEFAULT.methods());
      Behaviour behaviour =
          new Behaviour(numbers, CensusTaker::visibilityOf, Limits.DEFAULT.ofBehaviour());
      before.cases().forEach(behaviour::add);
      List<String> byNumber = stableNames(numbers);
      for (DirectlyFollowsEdge edge : behaviour.directlyFollows().edges()) {
        String scope = byNumber.get(edge.scope());
        String from = byNumber.get(edge.from());
        String to = byNumber.get(edge.to());
        if (vanished.contains(new CallPair(scope, from))
            || vanished.contains(new CallPair(scope, to))) {
          json.startArray().numbers(placeOf(scope), placeOf(from), placeOf(to));
          json.numbers(edge.count(), edge.waitNanos(), edge.targetNanos()).endArray();
        }
      }
    }
    json.endArray();
  }

  private void writeNames(MethodNumbers numbers) throws IOException {
    json.key("nameOfMethod").startArray();
    for (String name : stableNames(numbers)) {
      json.numbers(places.getOrDefault(name, -1));
    }
    json.endArray().rows("names", names, json::text);
  }

  private static List<String> stableNames(MethodNumbers numbers) {
    List<String> stable = new ArrayList<>();
    for (int number = 0; number < numbers.size(); number++) {
      Method method = numbers.method(number);
      String placeholder = number == MethodNumbers.CASES ? CallPair.CASE : "(other methods)";
      stable.add(method == null ? placeholder : StableNames.ofMethod(method.label()));
    }
    return stable;
  }

  private int placeOf(String name) {
    return places.computeIfAbsent(
        name,
        unused -> {
          names.add(name);
          return names.size() - 1;
        });
  }
}
