package io.tracer.converter.diagram;

import io.tracer.converter.diff.CaseDifference;
import io.tracer.converter.diff.Comparison;
import io.tracer.converter.diff.DiffText;
import io.tracer.converter.diff.StableNames;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** A comparison as a comment for a pull request. */
public final class DiffComment {
  /** GitHub refuses a comment of more than 65,536 characters. These three stay below that. */
  private static final int ROOM_FOR_CHANGES = 50_000;

  private static final int ROOM_FOR_LIST = 5_000;
  private static final int ROOM_FOR_REMARKS = 4_000;
  private static final int MAX_DIAGRAMS = 10;

  private DiffComment() {}

  public static void write(Comparison comparison, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder("## ").append(comparison.verdict()).append("\n\n");
    List<List<CaseDifference>> groups = comparison.changedAlike();
    if (!groups.isEmpty()) {
      text.append(
              "`+` is a new call, `-` one that is gone, `!` one that ends otherwise, and `*` one")
          .append(" that is made more often. Calls stand in the order of their names.\n\n");
    }
    List<String> others = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      String section = others.isEmpty() ? sectionOf(groups.get(i), i < MAX_DIAGRAMS) : null;
      if (section != null && text.length() + section.length() <= ROOM_FOR_CHANGES) {
        text.append(section);
      } else {
        groups.get(i).forEach(each -> others.add("! changed:  " + each.name()));
      }
    }
    for (CaseDifference each : comparison.differences()) {
      if (!each.isOnBothSides()) {
        others.add((each.before() == null ? "+ appeared: " : "- vanished: ") + each.name());
      }
    }
    if (!others.isEmpty()) {
      text.append(groups.isEmpty() ? "" : "### Other cases\n\n");
      text.append(Markdown.block("diff", fitted(others, ROOM_FOR_LIST)));
    }
    if (!comparison.remarks().isEmpty()) {
      text.append(Markdown.block("text", fitted(comparison.remarks(), ROOM_FOR_REMARKS)));
    }
    Markdown.write(text, out);
  }

  private static String sectionOf(List<CaseDifference> alike, boolean hasDiagram)
      throws IOException {
    CaseDifference first = alike.get(0);
    String more = alike.size() == 1 ? "" : " and " + Units.count(alike.size() - 1, "more case");
    List<String> lines = DiffText.of(alike).stripTrailing().lines().toList();
    return "### "
        + Markdown.code(StableNames.withoutPackage(first.name()))
        + more
        + "\n\n"
        + (hasDiagram ? Markdown.diagram(arrows -> ChangeDrawing.of(first, arrows)) : "")
        + Markdown.block("diff", fitted(lines, ROOM_FOR_LIST));
  }

  /** Returns the first lines that fit, and the number of the others. */
  private static String fitted(List<String> lines, int room) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String line = Messages.oneLine(lines.get(i));
      if (text.length() + line.length() > room) {
        return text + "  ... " + Units.count(lines.size() - i, "more line") + "; diff prints all\n";
      }
      text.append(line).append('\n');
    }
    return text.toString();
  }
}
