package io.tracer.converter.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** A comparison for people: for each case, a tree of the calls that lead to its changes. */
public final class DiffText {

  private static final int MOST_ALIKE = 5;

  /** Of a longer chain of unchanged calls, only this many at either end are listed. */
  private static final int CHAIN_ENDS = 3;

  /** An exception changes the outcome of every call that it passes, however many there are. */
  private static final int DEEPEST = 200;

  private final Writer out;

  private DiffText(Writer out) {
    this.out = out;
  }

  public static void write(Comparison comparison, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    DiffText text = new DiffText(out);
    for (List<CaseDifference> alike : comparison.changedAlike()) {
      text.changedCase(alike);
    }
    boolean any = false;
    for (CaseDifference each : comparison.differences()) {
      if (!each.isOnBothSides()) {
        text.line((each.before() == null ? "+ only AFTER:  " : "- only BEFORE: ") + each.name());
        any = true;
      }
    }
    if (any) {
      text.line("");
    }
    for (String remark : comparison.remarks()) {
      text.line(remark);
    }
    text.line(comparison.verdict());
    out.flush();
  }

  /** Returns the part of the text that is about these cases. */
  public static String of(List<CaseDifference> alike) throws IOException {
    StringWriter out = new StringWriter();
    new DiffText(out).changedCase(alike);
    return out.toString();
  }

  private void changedCase(List<CaseDifference> alike) throws IOException {
    CaseDifference first = alike.get(0);
    line(first.name() + times(first));
    for (ChangeTree outermost : ChangeTree.of(first.changes()).callees()) {
      tree(outermost, 1, StableNames.packageOf(first.name()));
    }
    if (alike.size() > 1) {
      line("  The same changes in " + Units.count(alike.size() - 1, "more case") + ":");
      for (CaseDifference other : alike.subList(1, Math.min(alike.size(), MOST_ALIKE + 1))) {
        line("    " + other.name());
      }
      if (alike.size() > MOST_ALIKE + 1) {
        line("    ... --json lists all");
      }
    }
    line("");
  }

  private static String times(CaseDifference difference) {
    List<String> parts = new ArrayList<>();
    CaseCalls before = difference.before();
    CaseCalls after = difference.after();
    if (before != null && after != null && (before.runs > 1 || after.runs > 1)) {
      parts.add("now " + Units.count(after.runs, "run") + meanTime(after, " of "));
      parts.add("before " + Units.count(before.runs, "run") + meanTime(before, " of "));
    } else if (before != null && after != null) {
      parts.addAll(List.of(meanTime(after, "now "), meanTime(before, "before ")));
      parts.removeIf(String::isEmpty);
    }
    return parts.isEmpty() ? "" : "  [" + String.join("; ", parts) + "]";
  }

  private static String meanTime(CaseCalls calls, String beginning) {
    return calls.meanNanos() < 0 ? "" : beginning + Units.duration(calls.meanNanos());
  }

  private void tree(ChangeTree top, int topDepth, String home) throws IOException {
    List<ChangeTree> chain = top.chain();
    ChangeTree node = chain.isEmpty() ? top : chain.get(chain.size() - 1).firstCallee();
    int depth = topDepth;
    int skipped = chain.size() - 2 * CHAIN_ENDS;
    for (int i = 0; i < chain.size(); i++) {
      if (skipped < 2 || i < CHAIN_ENDS || i >= CHAIN_ENDS + skipped) {
        call(' ', depth++, StableNames.relative(chain.get(i).method, home));
      } else if (i == CHAIN_ENDS) {
        call(' ', depth++, "... " + Units.count(skipped, "call"));
      }
    }
    String name = StableNames.relative(node.method, home);
    if (node.changes().isEmpty()) {
      call(' ', depth, name);
    }
    for (Change change : node.changes()) {
      call(change.kind().sign, depth, name + "  [" + change.describe() + "]");
      if (node.isSummedUp()) {
        call(change.kind().sign, depth + 1, "... " + node.changesBeneath() + " changes beneath it");
        return;
      }
    }
    if (depth >= DEEPEST && node.changesBeneath() > 0) {
      call(' ', depth + 1, "... " + Units.count(node.changesBeneath(), "change") + " beneath it");
      return;
    }
    for (ChangeTree callee : node.callees()) {
      tree(callee, depth + 1, home);
    }
  }

  private void call(char sign, int depth, String text) throws IOException {
    line(sign + " ".repeat(2 * depth - 1) + text);
  }

  private void line(String text) throws IOException {
    out.write(Messages.oneLine(text));
    out.write('\n');
  }
}
