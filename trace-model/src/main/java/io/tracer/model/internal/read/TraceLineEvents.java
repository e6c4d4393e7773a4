package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.EventType;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import org.jspecify.annotations.Nullable;

/** Gives each of the eleven line forms its event, with the details that belong to it. */
final class TraceLineEvents {
  private final Lines lines;
  private final LineReader fields;
  private final RunState run;
  private final Seam seam;
  private final Names names;
  private final Timeline timeline;
  private final Damage damage;
  private final @Nullable Details details;

  private final boolean recordsRoles;

  TraceLineEvents(
      Lines lines,
      RunState run,
      Seam seam,
      Damage damage,
      @Nullable Details details,
      boolean recordsRoles) {
    this.recordsRoles = recordsRoles;
    this.lines = lines;
    this.fields = lines.fields;
    this.run = run;
    this.seam = seam;
    this.names = run.names;
    this.timeline = run.timeline;
    this.damage = damage;
    this.details = details;
  }

  void applyLine() throws TraceException {
    if (!timeline.advanceTo(lines.stamp) && !seam.opening) {
      damage.count(Damage.Kind.BACKWARDS, fields.lineNumber());
    }
    switch (lines.type) {
      case MN:
        enter();
        break;
      case MX:
        exit(EventType.RETURN);
        break;
      case FP:
        exit(EventType.THROW);
        break;
      case OA:
        object(EventType.OBJECT_ALLOCATION);
        break;
      case OF:
        object(EventType.OBJECT_FREE);
        break;
      case CL:
        String className = Names.className(fields, 2);
        if (run.admitsClass(className, isRepeated(2))) {
          timeline.add(EventType.CLASS_LOAD).className = className;
        }
        break;
      case TB:
        startThread(timeline.thread(fields.number(2)));
        break;
      case TE:
        timeline.endThread(timeline.thread(fields.number(2)));
        break;
      case VS:
        if (lines.count > 1) {
          throw fields.fault("a second trace starts here; give each as an input of its own");
        }
        timeline.add(EventType.VM_START);
        break;
      case VI:
        timeline.add(EventType.VM_INIT);
        break;
      default:
        timeline.add(EventType.VM_DEATH);
        break;
    }
  }

  private boolean isRepeated(int subjectField) throws TraceException {
    return seam.hasMarksAt(lines.stamp)
        && seam.repeats(lines.type, lines.stamp, fields.text(subjectField));
  }

  private void startThread(Timeline.ThreadState thread) throws TraceException {
    if (!isRepeated(2) || !seam.continueThread(thread)) {
      thread.started = true;
      timeline.add(EventType.THREAD_START, thread, null);
    }
  }

  private void object(EventType type) throws TraceException {
    String className = Names.className(fields, 2);
    long id = fields.number(3);
    if (type == EventType.OBJECT_FREE) {
      run.objectFreed(id);
    } else if (!run.admitsObject(id, isRepeated(3))) {
      return;
    }
    RecordedEvent event = timeline.add(type);
    event.className = className;
    event.objectId = id;
  }

  private void enter() throws TraceException {
    Timeline.ThreadState thread = timeline.thread(fields.number(2));
    Name name = names.method(fields, 3);
    boolean repeated = seam.opening && seam.repeats(LineType.MN, lines.stamp, "");
    if (repeated && seam.continueCall(thread, lines.stamp)) {
      return;
    }
    Attachment attached = attachment();
    RecordedMethod method = name.unsigned;
    if (attached != null) {
      RecordedMethod named = attached.method;
      method = named == null ? name.implied() : name.isNameOf(named) ? named : name.unsigned;
    }
    long firstStamp = repeated ? seam.callBegan() : lines.stamp;
    RecordedCall frame =
        timeline.newFrame(thread, name, method, fields.number(5), lines.stamp, firstStamp);
    frame.incomplete = repeated;
    RecordedEvent event = timeline.enter(thread, frame);
    event.line = method.firstLine();
    if (attached != null) {
      frame.roles = recordsRoles ? attached.roles : method.inferredRoles();
      event.attributes = attached.attributes;
      event.arguments = method == name.unsigned ? null : attached.arguments;
      attached.clear();
    }
  }

  private void exit(EventType type) throws TraceException {
    Timeline.ThreadState thread = timeline.thread(fields.number(2));
    Name name = names.method(fields, 3);
    Attachment attached = attachment();
    RecordedCall frame =
        attached != null && attached.endsCall
            ? Timeline.find(thread, attached.callStamp)
            : Timeline.find(thread, name);
    if (frame == null || frame.name != name) {
      damage.count(Damage.Kind.MISSING_ENTRY, fields.lineNumber());
      return;
    }
    timeline.closeAbove(thread, frame);
    RecordedEvent event = timeline.exit(type, thread);
    if (attached == null) {
      return;
    }
    event.attributes = attached.attributes;
    if (type == EventType.THROW) {
      event.line = attached.line;
      event.thrownType = attached.thrownType;
    } else {
      boolean edited = event.stamp() != lines.stamp || requireNonNull(details).endsNext(frame);
      event.line = attached.line != 0 || edited ? attached.line : frame.method.returnLine;
      event.result = attached.result;
    }
    attached.clear();
  }

  private @Nullable Attachment attachment() {
    return details != null && details.covers(lines.stamp) ? details.attachedTo(lines.stamp) : null;
  }
}
