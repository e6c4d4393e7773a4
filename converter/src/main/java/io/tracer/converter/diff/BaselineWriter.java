package io.tracer.converter.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.format.Escapes;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Writes a census as sorted text without times, so that like runs give the same bytes. */
public final class BaselineWriter {
  private final Writer out;

  private BaselineWriter(Writer out) {
    this.out = out;
  }

  /** Leaves the stream open. */
  public static void write(CallCensus census, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    BaselineWriter writer = new BaselineWriter(out);
    out.write(BaselineFormat.HEADER + BaselineFormat.VERSION + "\n");
    writer.lines(BaselineFormat.OPTION, census.options);
    writer.lines(BaselineFormat.RECORDED, census.recording);
    writer.lines(BaselineFormat.RECORDED, census.patterns.settings);
    writer.lines(BaselineFormat.GAP, census.gaps.sentences);
    writer.lines(BaselineFormat.MUTED, census.muted);
    writer.lines(BaselineFormat.UNTRACED, census.untraced);
    for (Map.Entry<String, CaseCalls> each : census.cases.entrySet()) {
      writer.writeCase(each.getKey(), each.getValue());
    }
    if (!census.answers.pairs.isEmpty()) {
      writer.writeCase(CallCensus.ANSWERS, census.answers);
    }
    out.flush();
  }

  private void writeCase(String name, CaseCalls calls) throws IOException {
    out.write('\n');
    line(
        BaselineFormat.CASE,
        name,
        calls.runs == 1 ? List.of() : List.of(calls.runs + BaselineFormat.RUNS));
    String home = StableNames.packageOf(name);
    Map<String, List<String>> callees = calls.callees();
    SortedSet<String> callers = new TreeSet<>(callees.keySet());
    callers.addAll(calls.unfinished);
    callers.addAll(calls.withPendingTask);
    callers.addAll(calls.withLoss);
    for (String caller : callers) {
      line(
          BaselineFormat.CALLER,
          caller.equals(CallPair.CASE) ? BaselineFormat.START : StableNames.relative(caller, home),
          callerMarks(caller, calls));
      for (String callee : callees.getOrDefault(caller, List.of())) {
        PairFigures figures = Objects.requireNonNull(calls.pairs.get(new CallPair(caller, callee)));
        line(BaselineFormat.CALLEE, StableNames.relative(callee, home), calleeMarks(figures));
      }
    }
  }

  private static List<String> callerMarks(String caller, CaseCalls calls) {
    List<String> marks = new ArrayList<>();
    if (calls.unfinished.contains(caller)) {
      marks.add(BaselineFormat.UNFINISHED);
    }
    if (calls.withPendingTask.contains(caller)) {
      marks.add(BaselineFormat.TASK_PENDING);
    }
    if (calls.withLoss.contains(caller)) {
      marks.add(BaselineFormat.LOST_EVENTS);
    }
    return marks;
  }

  /** One call that returned is the common case, and needs no mark. */
  private static List<String> calleeMarks(PairFigures figures) {
    List<String> marks = new ArrayList<>();
    if (figures.calls != 1) {
      marks.add(figures.calls + BaselineFormat.CALLS);
    }
    if (figures.handedOff) {
      marks.add(BaselineFormat.HANDED_OFF);
    }
    if (figures.outcomes().isEmpty()) {
      marks.add(BaselineFormat.NO_OUTCOME);
    } else if (!figures.outcomes().equals(Set.of(PairFigures.RETURNED))) {
      figures.outcomes().forEach(each -> marks.add(Escapes.escape(each).replace(",", "\\u002c")));
    }
    return marks;
  }

  private void lines(String beginning, Collection<String> texts) throws IOException {
    for (String text : texts) {
      line(beginning, text, List.of());
    }
  }

  private void line(String beginning, String text, List<String> marks) throws IOException {
    // A space at either end would be taken for indentation, or be trimmed by an editor.
    out.write(beginning + Escapes.escape(text).replaceAll("^ | $", "\\\\u0020"));
    if (!marks.isEmpty()) {
      out.write(BaselineFormat.BEFORE_MARKS + String.join(BaselineFormat.BETWEEN_MARKS, marks));
    }
    out.write('\n');
  }
}
