package io.tracer.converter.diagram;

import io.tracer.converter.calls.Outcome;
import io.tracer.converter.diagram.DiagramRow.Activation;
import io.tracer.converter.diagram.DiagramRow.Arrow;
import io.tracer.converter.diagram.DiagramRow.ArrowKind;
import io.tracer.converter.diagram.DiagramRow.BlockEnd;
import io.tracer.converter.diagram.DiagramRow.BlockKind;
import io.tracer.converter.diagram.DiagramRow.BlockStart;
import io.tracer.converter.diagram.DiagramRow.Note;
import io.tracer.converter.diff.StableNames;
import io.tracer.converter.flow.FlowCall;
import io.tracer.converter.flow.FlowItem;
import io.tracer.converter.flow.FlowVariant;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.Method;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Draws one variant. */
final class FlowDrawing {
  private final String application;
  private final FlowExcerpt excerpt;
  private final List<DiagramRow> rows = new ArrayList<>();
  private long drawnCalls;

  private FlowDrawing(FlowVariant variant, int maxArrows) {
    application = variant.kind.subject.application();
    excerpt = new FlowExcerpt(variant.flow(), maxArrows);
  }

  static Diagram of(FlowVariant variant, String title, int maxArrows) {
    FlowDrawing drawing = new FlowDrawing(variant, maxArrows);
    Participant origin =
        new Participant(Participant.Kind.ACTOR, "", originOf(variant.kind.subject.kind()));
    drawing.drawInside(variant.flow(), origin);
    return new Diagram(title, origin, drawing.rows, drawing.footnote(variant));
  }

  /** Returns three digits, since a median has no more to say. */
  static String time(long nanos) {
    return Units.duration(nanos).replaceFirst("(?<=\\d{3})\\.\\d+|(?<=\\d\\d\\.\\d)\\d", "");
  }

  private static String originOf(CaseKind kind) {
    return switch (kind) {
      case REQUEST -> "client";
      case TEST -> "test runner";
      case JOB -> "scheduler";
      case AUTO, THREAD -> "thread";
      case CALL, OBJECT, RUN, MESSAGE -> "caller";
    };
  }

  private List<String> footnote(FlowVariant variant) {
    List<String> lines = new ArrayList<>();
    FlowItem flow = variant.flow();
    if (drawnCalls < flow.calls()) {
      lines.add(
          "Folded away: "
              + perRun(flow.calls() - drawnCalls, flow)
              + " of "
              + Units.count(Math.round((double) flow.calls() / flow.runs()), "call")
              + ".");
    }
    if (!variant.hidden().isEmpty()) {
      lines.add(
          variant.hidden().stream()
              .map(each -> each.name().toLowerCase(Locale.ROOT))
              .collect(Collectors.joining(", ", "Left out: ", ".")));
    }
    return lines;
  }

  /** Returns the mean over the runs of an item. */
  private static String perRun(long calls, FlowItem item) {
    if (2 * calls < item.runs()) {
      return "under 1";
    }
    long mean = Math.round((double) calls / item.runs());
    return (calls % item.runs() == 0 ? "" : "about ") + Units.count(mean);
  }

  private static String callsPerRun(long calls, FlowItem item) {
    String count = perRun(calls, item);
    return count + (count.matches("(about |under )?1") ? " call" : " calls");
  }

  private void drawInside(FlowItem parent, Participant in) {
    FlowItem optional = null;
    for (FlowItem item : parent.inside().stream().filter(excerpt::shows).toList()) {
      if (optional != null && !optional.comesWith(item)) {
        rows.add(new BlockEnd());
        optional = null;
      }
      if (optional == null && item.occasions() < parent.runs()) {
        optional = item;
        String share = Units.count(item.occasions()) + " of " + Units.count(parent.runs());
        rows.add(
            new BlockStart(
                BlockKind.OPTIONAL, (parent.isPartlyListed() ? "at least " : "") + share));
      }
      drawRepeated(item, in);
    }
    if (optional != null) {
      rows.add(new BlockEnd());
    }
  }

  /** Returns the calls beneath an item that no arrow inside it accounts for. */
  private long foldedIn(FlowItem item) {
    long folded = item.callsInside();
    for (FlowItem each : item.inside()) {
      if (excerpt.shows(each)) {
        folded -= each.calls() - (each.kind == FlowItem.Kind.LOOP ? foldedIn(each) : 0);
      }
    }
    return folded;
  }

  private void drawRepeated(FlowItem item, Participant in) {
    boolean repeats = item.mostInARow() > 1;
    if (repeats) {
      String least =
          item.leastInARow() == item.mostInARow() ? "" : Units.count(item.leastInARow()) + " to ";
      rows.add(new BlockStart(BlockKind.LOOP, least + Units.count(item.mostInARow(), "time")));
    }
    if (item.call != null) {
      drawCall(item, item.call, in);
    } else if (item.kind == FlowItem.Kind.CATCH) {
      rows.add(new Note(in, "catches " + exceptionOf(item)));
    } else {
      drawInside(item, in);
    }
    if (repeats) {
      rows.add(new BlockEnd());
    }
  }

  private void drawCall(FlowItem item, FlowCall call, Participant caller) {
    drawnCalls += item.runs();
    Participant callee = participantOf(item, call.method());
    // A linked request is a task of its step, but its sender waits for it.
    boolean isHandedOff = item.handedOffRuns() > 0 && caller.kind() != Participant.Kind.SERVICE;
    boolean isOpen = item.inside().stream().anyMatch(excerpt::shows);
    boolean threw = call.outcome() == Outcome.THREW;
    if (isHandedOff && isOpen) {
      rows.add(new BlockStart(BlockKind.PARALLEL, "handed off"));
    }
    ArrowKind kind = isHandedOff ? ArrowKind.HAND_OFF : ArrowKind.CALL;
    rows.add(new Arrow(kind, caller, callee, labelOf(item, call, isHandedOff)));
    if (isOpen) {
      rows.add(new Activation(callee, true));
      drawInside(item, callee);
    }
    if (threw) {
      // Nobody is known to wait for a task, so its exception goes nowhere.
      Participant receiver = isHandedOff ? callee : caller;
      rows.add(new Arrow(ArrowKind.THROW, callee, receiver, "throws " + exceptionOf(item)));
    }
    if (isOpen) {
      rows.add(new Activation(callee, false));
    }
    if (isHandedOff && isOpen) {
      rows.add(new BlockEnd());
    }
  }

  private String labelOf(FlowItem item, FlowCall call, boolean isHandedOff) {
    StringJoiner label = new StringJoiner(" · ");
    label.add(Diagram.clip(call.method().name()) + (call.method().isNamedInWords() ? "" : "()"));
    label.add(call.outcome() == Outcome.OPEN ? "never ended" : time(item.medianNanos()));
    if (!call.failedStatus().isEmpty()) {
      label.add("status " + call.failedStatus());
    }
    if (isHandedOff && item.handedOffRuns() < item.runs()) {
      label.add("partly handed off");
    }
    long folded = foldedIn(item);
    if (folded > 0) {
      label.add("… " + callsPerRun(folded, item));
    }
    return label.toString();
  }

  private static String exceptionOf(FlowItem item) {
    String type = item.exception;
    return type == null ? "an exception" : Diagram.clip(StableNames.simpleNameOf(type));
  }

  private Participant participantOf(FlowItem item, Method method) {
    String home = method.application().isEmpty() ? application : method.application();
    if (!method.isStep()) {
      return new Participant(Participant.Kind.CLASS, home, method.className());
    }
    String party = method.simpleClassName();
    if (method.hasRole(Role.SQL)) {
      return new Participant(Participant.Kind.DATABASE, home, party);
    }
    return method.hasRole(Role.HTTP)
        ? new Participant(Participant.Kind.SERVICE, receiverOf(item, method), party)
        : new Participant(Participant.Kind.BROKER, "", party);
  }

  /** Returns the linked application that answered a request, or nothing. */
  private static String receiverOf(FlowItem item, Method step) {
    for (FlowItem each : item.inside()) {
      String found = each.call == null ? receiverOf(each, step) : each.call.method().application();
      if (!found.isEmpty() && !found.equals(step.application())) {
        return found;
      }
    }
    return "";
  }
}
