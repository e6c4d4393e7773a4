package io.tracer.model.internal.read;

import io.tracer.model.EventType;
import io.tracer.model.Telemetry;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the details entry in step with the trace. */
final class Details {
  private final Lines lines;
  private final LineReader fields;
  private final Names names;
  private final Limits limits;
  private final Timeline timeline;
  private final Attachment attachment = new Attachment();
  private final Map<Long, RecordedMethod> methods = new HashMap<>();
  private final Map<Long, Site> sites = new HashMap<>();

  private final FactLines facts;
  private final RunState run;
  private final Seam seam;
  private boolean hasLine;
  private long completeThrough;
  private @Nullable String endedBy;
  private long recordedLines;

  private static final class Site {
    final Name name;
    final RecordedMethod target;
    final int line;

    Site(Name name, RecordedMethod target, int line) {
      this.name = name;
      this.target = target;
      this.line = line;
    }
  }

  /** Takes lines that stand at the entry's {@code ID}. */
  Details(Lines lines, RunState run, Seam seam) {
    this.lines = lines;
    this.fields = lines.fields;
    this.run = run;
    this.seam = seam;
    this.names = run.names;
    this.limits = run.limits;
    this.timeline = run.timeline;
    this.facts = run.facts;
    this.hasLine = true;
  }

  LineReader fields() {
    return fields;
  }

  boolean hasLineUpTo(long stamp) {
    return hasLine && lines.stamp <= stamp;
  }

  /** Tells whether the absence of a detail at this stamp means anything. */
  boolean covers(long stamp) {
    return hasLine || endedBy != null || stamp <= completeThrough;
  }

  Attachment attachedTo(long stamp) {
    return attachment.at(stamp);
  }

  /** Tells whether the next detail is about this call's end, whose stamp must then be edited. */
  boolean endsNext(RecordedCall call) throws TraceException {
    return hasLine
        && lines.type == LineType.RL
        && lines.stamp - fields.number(2) == call.writtenStamp;
  }

  /** Returns why recording ended, or null if the details break off. */
  @Nullable String endedBy() {
    return endedBy;
  }

  long recordedLines() {
    return recordedLines;
  }

  void skipLine() throws IOException {
    completeThrough = lines.type == LineType.OK ? lines.stamp : lines.stamp - 1;
    hasLine = lines.next();
  }

  /** After the trace's last line, only what is true regardless of missing lines is still used. */
  void applyLineAfterTrace() throws TraceException {
    if (lines.type == LineType.UT || lines.type == LineType.EN) {
      applyLine();
    }
  }

  void applyLine() throws TraceException {
    switch (lines.type) {
      case MD:
        defineMethod();
        break;
      case SD:
        defineSite();
        break;
      case CF:
        facts.describeClass(fields);
        break;
      case MF:
        facts.describeMethod(fields, method(2));
        break;
      case HO:
      case TS:
      case TF:
      case HX:
      case RA:
      case RE:
        if (run.tasks != null) {
          tell(run.tasks);
        }
        break;
      case HF:
        fields.number(2); // It is read ahead, and that leaves it to this reading to name damage.
        break;
      case LK:
        if (run.tasks != null) {
          LinkLines.tell(fields, run.tasks);
        }
        break;
      case LE:
        if (run.losses != null) {
          run.losses.eventsLost(fields.number(2), (int) fields.number(4));
        }
        break;
      case OT:
        timeline.thread(fields.number(2)).tracerNanos += fields.number(3);
        break;
      case CN:
        seam.mark(lines.stamp, fields);
        break;
      case RS:
        timeline.advanceTo(lines.stamp);
        seam.close(lines.stamp);
        break;
      case MI:
        attachment.at(lines.stamp).method = method(2);
        break;
      case AV:
        attachment.at(lines.stamp).arguments = Payloads.values(fields, 2);
        break;
      case RV:
        endOfCall().result = Payloads.values(fields, 3).get(0);
        break;
      case RO:
        Attachment entered = attachment.at(lines.stamp);
        entered.roles = run.roles.addRole(entered.roles, fields);
        break;
      case KV:
        Attachment described = fields.number(2) == 0 ? attachment.at(lines.stamp) : endOfCall();
        described.attributes = run.roles.addAttribute(described.attributes, fields);
        break;
      case RL:
        endOfCall().line = (int) fields.number(4);
        method(3).returnLine = attachment.line;
        break;
      case EX:
        endOfCall().line = (int) fields.number(4);
        attachment.thrownType = optionalClass(5);
        break;
      case HD:
      case CS:
      case CR:
        eventInCall();
        break;
      case TN:
        timeline.thread(fields.number(2)).name = fields.text(3);
        break;
      case TM:
        timeline.advanceTo(lines.stamp);
        Telemetry sample = Payloads.telemetry(fields);
        timeline.add(EventType.TELEMETRY).telemetry = sample;
        break;
      case UT:
        Gap untraced = Payloads.gap(fields);
        if (!seam.repeats(LineType.UT, lines.stamp, "0") || seam.followsGap) {
          timeline.add(EventType.UNTRACED).untraced = untraced;
        }
        break;
      case EN:
        endedBy = fields.text(2);
        recordedLines = fields.number(3);
        break;
      default:
        break;
    }
  }

  private void tell(TaskListener listener) throws TraceException {
    if (lines.type == LineType.HO) {
      HandOffKind kind = HandOffKind.of(fields.text(4));
      if (kind == HandOffKind.REQUEST) {
        Timeline.ThreadState thread = timeline.thread(fields.number(2));
        listener.requestArrives(
            timeline.takeNumber(lines.stamp, lines.stamp), thread.name, thread.tracerNanos);
      }
      listener.handedOff(lines.stamp, fields.number(2), fields.number(3), kind);
    } else if (lines.type == LineType.TS) {
      long task = fields.number(3);
      boolean repeated = seam.opening && seam.repeats(LineType.TS, lines.stamp, fields.text(3));
      if (!repeated || !seam.continueTask(lines.stamp, fields.number(2), task)) {
        run.beginTask(lines.stamp, fields.number(2), task, fields.number(4));
      }
    } else if (lines.type == LineType.TF) {
      run.endTask(lines.stamp, fields.number(2));
    } else if (lines.type == LineType.RA) {
      for (CallAttribute attribute : run.roles.addAttribute(Collections.emptyList(), fields)) {
        listener.described(fields.number(2), attribute);
      }
    } else if (lines.type == LineType.RE) {
      listener.answered(lines.stamp, fields.number(2));
    } else if (fields.fieldCount() > 3 && fields.text(3).equals(Format.FORGOTTEN)) {
      listener.forgotten(lines.stamp, fields.number(2));
    } else {
      listener.dropped(lines.stamp, fields.number(2));
    }
  }

  private void defineMethod() throws TraceException {
    Name name = names.method(fields, 3);
    String file = fields.text(6);
    RecordedMethod method =
        overload(
            name, name.overloads, file.isEmpty() ? null : file.intern(), (int) fields.number(7));
    methods.put(fields.number(2), method);
    name.define(method);
  }

  private void defineSite() throws TraceException {
    Name name = names.method(fields, 3);
    sites.put(
        fields.number(2),
        new Site(name, overload(name, name.targets, null, 0), (int) fields.number(6)));
  }

  private RecordedMethod overload(
      Name name, List<RecordedMethod> known, @Nullable String file, int line)
      throws TraceException {
    String descriptor = fields.text(5);
    // Only the latest few: a script engine can give one name ever new first lines.
    for (RecordedMethod method : known.subList(Math.max(0, known.size() - 100), known.size())) {
      if (descriptor.equals(method.descriptor())
          && Objects.equals(file, method.sourceFile())
          && line == method.firstLine()) {
        return method;
      }
    }
    limits.take(150 + 2L * descriptor.length());
    RecordedMethod method =
        new RecordedMethod(name.unsigned.className(), name.unsigned.name(), descriptor, file, line);
    method.facts = facts.ofPlainMethod(method.className());
    known.add(method);
    return method;
  }

  private Attachment endOfCall() throws TraceException {
    attachment.at(lines.stamp).callStamp = lines.stamp - fields.number(2);
    attachment.endsCall = true;
    return attachment;
  }

  /** Drops the event if its call's entry line is gone. */
  private void eventInCall() throws TraceException {
    Timeline.ThreadState thread = timeline.thread(fields.number(3));
    RecordedCall frame = Timeline.find(thread, lines.stamp - fields.number(2));
    if (frame == null) {
      return;
    }
    timeline.advanceTo(lines.stamp);
    timeline.closeAbove(thread, frame);
    if (lines.type == LineType.HD) {
      int line = (int) fields.number(4);
      String thrown = optionalClass(5);
      String caught = optionalClass(6);
      RecordedEvent event = timeline.add(EventType.HANDLE, thread, frame);
      event.line = line;
      event.thrownType = thrown;
      event.caughtType = caught;
      return;
    }
    Site site = sites.get(fields.number(4));
    if (site == null) {
      throw fields.fault("no SD line defines this call site");
    }
    if (lines.type == LineType.CS) {
      frame.invocation =
          timeline.newFrame(
              thread, site.name, site.target, fields.number(5), lines.stamp, lines.stamp);
      RecordedEvent event = timeline.add(EventType.CALLING, thread, frame.invocation);
      event.line = site.line;
      event.arguments = attachment.at(lines.stamp).arguments;
    } else if (frame.invocation != null && frame.invocation.method == site.target) {
      RecordedEvent event = timeline.add(EventType.RETURNING, thread, frame.invocation);
      event.line = site.line;
      event.result = attachment.at(lines.stamp).result;
      frame.invocation = null;
    }
    attachment.clear();
  }

  private RecordedMethod method(int field) throws TraceException {
    RecordedMethod method = methods.get(fields.number(field));
    if (method == null) {
      throw fields.fault("no MD line defines this method");
    }
    return method;
  }

  private @Nullable String optionalClass(int field) throws TraceException {
    String name = fields.text(field);
    return name.isEmpty() ? null : Descriptors.className(name);
  }
}
