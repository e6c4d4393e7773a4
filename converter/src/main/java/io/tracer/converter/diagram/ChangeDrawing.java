package io.tracer.converter.diagram;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.diagram.DiagramRow.Activation;
import io.tracer.converter.diagram.DiagramRow.Arrow;
import io.tracer.converter.diagram.DiagramRow.ArrowKind;
import io.tracer.converter.diagram.DiagramRow.BlockEnd;
import io.tracer.converter.diagram.DiagramRow.BlockKind;
import io.tracer.converter.diagram.DiagramRow.BlockStart;
import io.tracer.converter.diagram.DiagramRow.Note;
import io.tracer.converter.diff.CaseDifference;
import io.tracer.converter.diff.Change;
import io.tracer.converter.diff.ChangeTree;
import io.tracer.converter.diff.StableNames;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Draws the changed calls of a case, beneath the calls that lead to them. */
final class ChangeDrawing {
  /** Of a longer chain of unchanged calls, only this many at either end are drawn. */
  private static final int CHAIN_ENDS = 2;

  private final List<DiagramRow> rows = new ArrayList<>();
  private int room;
  private int drawnChanges;

  private ChangeDrawing(int maxArrows) {
    room = maxArrows;
  }

  static Diagram of(CaseDifference difference, int maxArrows) {
    ChangeDrawing drawing = new ChangeDrawing(maxArrows);
    Participant origin = new Participant(Participant.Kind.ACTOR, "", "caller");
    for (ChangeTree call : ChangeTree.of(difference.outermostChanges(maxArrows)).callees()) {
      drawing.drawChain(call, origin, null);
    }
    int all = difference.changes().size();
    List<String> footnote =
        drawing.drawnChanges == all
            ? List.of()
            : List.of("Drawn: " + drawing.drawnChanges + " of " + Units.count(all, "change") + ".");
    return new Diagram("", origin, drawing.rows, footnote);
  }

  /** {@code around} is the colour that the caller has. */
  private void drawChain(ChangeTree top, Participant caller, @Nullable BlockKind around) {
    List<ChangeTree> chain = top.chain();
    if (chain.size() < 2 * CHAIN_ENDS + 2) {
      draw(top, caller, around, "");
      return;
    }
    List<Participant> open = new ArrayList<>();
    Participant from = caller;
    for (ChangeTree call : chain.subList(0, Math.max(0, Math.min(CHAIN_ENDS, room)))) {
      from = drawArrow(call, from, "");
      open.add(0, from);
      rows.add(new Activation(from, true));
    }
    String way = " · by way of " + Units.count(chain.size() - 2 * CHAIN_ENDS, "call");
    draw(chain.get(chain.size() - CHAIN_ENDS), from, around, way);
    open.forEach(each -> rows.add(new Activation(each, false)));
  }

  private void draw(ChangeTree call, Participant caller, @Nullable BlockKind around, String way) {
    if (room <= 0) {
      return;
    }
    drawnChanges += call.changes().size();
    BlockKind colour = call.changes().isEmpty() ? around : colourOf(call.changes().get(0));
    // A changed outcome or count says nothing about the calls beneath it.
    boolean coloursAll = colour != BlockKind.CHANGED;
    begin(colour, around);
    if (isStatement(call)) {
      room--;
      rows.add(new Note(caller, signsOf(call) + Diagram.clip(call.method)));
      end(colour, around);
      return;
    }
    Participant callee = drawArrow(call, caller, way);
    if (!coloursAll) {
      end(colour, around);
    }
    if (!call.callees().isEmpty()) {
      rows.add(new Activation(callee, true));
      call.callees().forEach(each -> drawChain(each, callee, coloursAll ? colour : around));
      rows.add(new Activation(callee, false));
    }
    if (coloursAll) {
      end(colour, around);
    }
  }

  private void begin(@Nullable BlockKind colour, @Nullable BlockKind around) {
    if (colour != null && colour != around) {
      rows.add(new BlockStart(colour, ""));
    }
  }

  private void end(@Nullable BlockKind colour, @Nullable BlockKind around) {
    if (colour != null && colour != around) {
      rows.add(new BlockEnd());
    }
  }

  private Participant drawArrow(ChangeTree call, Participant caller, String way) {
    room--;
    Participant callee = participantOf(call.method);
    boolean isClass = callee.kind() == Participant.Kind.CLASS;
    String name = isClass ? call.method.substring(callee.name().length() + 1) : call.method;
    StringBuilder label = new StringBuilder(signsOf(call)).append(Diagram.clip(name)).append(way);
    call.changes().forEach(change -> label.append(" · ").append(Diagram.clip(summaryOf(change))));
    boolean isHandedOff = call.changes().stream().anyMatch(each -> each.figures().isHandedOff());
    rows.add(
        new Arrow(
            isHandedOff ? ArrowKind.HAND_OFF : ArrowKind.CALL, caller, callee, label.toString()));
    return callee;
  }

  private static String signsOf(ChangeTree call) {
    return call.changes().stream()
        .map(change -> "[" + change.kind().sign + "] ")
        .collect(Collectors.joining());
  }

  private static String summaryOf(Change change) {
    String calls = Units.count(change.figures().calls(), "call");
    return switch (change.kind()) {
      case APPEARED -> "new, " + calls;
      case VANISHED -> "gone, was " + calls;
      case MULTIPLIED -> calls + ", was " + Units.count(requireNonNull(change.before()).calls());
      case OUTCOME -> change.describe().replaceAll("(?<=threw )[^ ;]*\\.", "");
    };
  }

  private static BlockKind colourOf(Change change) {
    return switch (change.kind()) {
      case APPEARED -> BlockKind.ADDED;
      case VANISHED -> BlockKind.REMOVED;
      case OUTCOME, MULTIPLIED -> BlockKind.CHANGED;
    };
  }

  private static boolean isStatement(ChangeTree call) {
    return call.method.startsWith("\"") && StableNames.isStep(call.method);
  }

  /** A comparison knows a step only by its name, and so not which party it went to. */
  private static Participant participantOf(String method) {
    if (!StableNames.isStep(method)) {
      return new Participant(Participant.Kind.CLASS, "", StableNames.classOf(method));
    }
    Participant.Kind kind =
        Character.isLowerCase(method.charAt(0))
            ? Participant.Kind.BROKER
            : method.equals("HTTP") || method.matches("(?s)\\S+ /.*")
                ? Participant.Kind.SERVICE
                : Participant.Kind.DATABASE;
    return new Participant(kind, "", kind.name().toLowerCase(Locale.ROOT));
  }
}
