package io.tracer.converter.store;

import io.tracer.converter.log.Caller;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.TaskStep;
import io.tracer.converter.select.MethodTable;
import io.tracer.converter.spool.AttributeCodec;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Puts one input's steps into the spool, and takes them out again. */
final class StepCodec {
  private static final EventKind[] KINDS = EventKind.values();
  private static final int KIND_MASK = 7;
  private static final int TASK_STEP = 7;
  private static final int HANDED_OFF = 0;
  private static final int FOLLOWS = 1;
  private static final int FOLLOWS_NOBODY = 2;
  private static final int RELEASED = 3;
  private static final int NEW_THREAD_NAME = 1 << 3;
  private static final int HAS_SAMPLE = 1 << 4;
  private static final int HAS_DATA = 1 << 5;
  private static final int HAS_TRACER_TIME = 1 << 6;
  private static final int HAS_THROWN = 1 << 7;
  private static final int HAS_CAUGHT = 1 << 8;
  private static final int INFERRED = 1 << 9;
  private static final int INCOMPLETE = 1 << 10;
  private static final int HAS_ATTRIBUTES = 1 << 11;

  private final long startStamp;
  private final MethodTable methods;
  private final SampleStore samples;
  private String threadName = "";

  StepCodec(long startStamp, MethodTable methods, SampleStore samples) {
    this.startStamp = startStamp;
    this.methods = methods;
    this.samples = samples;
  }

  void encode(CaseStep step, Spool.Group group) {
    if (step instanceof LogEvent event) {
      encodeEvent(event, group);
    } else if (step instanceof TaskStep.HandedOff off) {
      encodeTaskStep(
          group.body,
          HANDED_OFF,
          off.task(),
          off.stamp() - startStamp,
          off.threadId(),
          off.within());
    } else if (step instanceof TaskStep.Released released) {
      encodeTaskStep(group.body, RELEASED, released.task());
    } else if (step instanceof TaskStep.NextCallFollows follows) {
      Handoff by = follows.handoff();
      if (by == null) {
        encodeTaskStep(group.body, FOLLOWS_NOBODY);
      } else {
        encodeTaskStep(
            group.body,
            FOLLOWS,
            by.id(),
            by.originCall(),
            by.stamp() - startStamp,
            by.threadId(),
            by.waitedNanos());
      }
    }
  }

  private static void encodeTaskStep(Encoder out, int type, long... numbers) {
    out.number(TASK_STEP);
    out.number(type);
    for (long number : numbers) {
      out.number(number);
    }
  }

  @SuppressWarnings("EnumOrdinal") // Read back by this same process.
  private void encodeEvent(LogEvent event, Spool.Group group) {
    Encoder out = group.body;
    boolean newName = !event.threadName().equals(group.context);
    out.number(
        event.kind().ordinal()
            | (newName ? NEW_THREAD_NAME : 0)
            | (event.sample() != null ? HAS_SAMPLE : 0)
            | (event.data() != null ? HAS_DATA : 0)
            | (event.thrown() != null ? HAS_THROWN : 0)
            | (event.caught() != null ? HAS_CAUGHT : 0)
            | (event.inferred() ? INFERRED : 0)
            | (event.tracerNanos() != 0 ? HAS_TRACER_TIME : 0)
            | (event.incomplete() ? INCOMPLETE : 0)
            | (event.attributes().isEmpty() ? 0 : HAS_ATTRIBUTES));
    if (newName) {
      out.text(event.threadName());
      group.context = event.threadName();
    }
    out.number(event.stamp() - startStamp);
    out.number(event.threadId());
    out.number(event.call());
    out.number(event.method().index());
    out.number(event.objectId());
    out.number(event.line());
    if (event.caller() != null) {
      out.number(event.caller().method().index());
      out.number(event.caller().objectId());
      out.number(event.caller().line());
    }
    if (event.data() != null) {
      out.number(event.data().size());
      for (Datum datum : event.data()) {
        out.text(datum.type());
        out.text(datum.text());
      }
    }
    if (event.thrown() != null) {
      out.text(event.thrown());
    }
    if (event.caught() != null) {
      out.text(event.caught());
    }
    if (event.sample() != null) {
      out.number(event.sample().index());
    }
    if (event.tracerNanos() != 0) {
      out.number(event.tracerNanos());
    }
    if (!event.attributes().isEmpty()) {
      AttributeCodec.encode(event.attributes(), out);
    }
  }

  CaseStep decode(Decoder in) throws IOException {
    int flags = (int) in.number();
    return flags == TASK_STEP ? decodeTaskStep(in) : decodeEvent(flags, in);
  }

  private TaskStep decodeTaskStep(Decoder in) throws IOException {
    return switch ((int) in.number()) {
      case HANDED_OFF ->
          new TaskStep.HandedOff(in.number(), startStamp + in.number(), in.number(), in.number());
      case FOLLOWS ->
          new TaskStep.NextCallFollows(
              new Handoff(
                  in.number(), in.number(), startStamp + in.number(), in.number(), in.number()));
      case FOLLOWS_NOBODY -> new TaskStep.NextCallFollows(null);
      default -> new TaskStep.Released(in.number());
    };
  }

  private LogEvent decodeEvent(int flags, Decoder in) throws IOException {
    EventKind kind = KINDS[flags & KIND_MASK];
    if ((flags & NEW_THREAD_NAME) != 0) {
      threadName = in.text();
    }
    return new LogEvent(
        kind,
        startStamp + in.number(),
        in.number(),
        threadName,
        in.number(),
        methods.get((int) in.number()),
        in.number(),
        (int) in.number(),
        kind.isAtCallSite()
            ? new Caller(methods.get((int) in.number()), in.number(), (int) in.number())
            : null,
        (flags & HAS_DATA) != 0 ? data(in) : null,
        (flags & HAS_THROWN) != 0 ? in.text() : null,
        (flags & HAS_CAUGHT) != 0 ? in.text() : null,
        (flags & INFERRED) != 0,
        (flags & HAS_SAMPLE) != 0 ? samples.get(in.number()) : null,
        (flags & HAS_TRACER_TIME) != 0 ? in.number() : 0,
        (flags & INCOMPLETE) != 0,
        (flags & HAS_ATTRIBUTES) != 0 ? AttributeCodec.decode(in) : List.of());
  }

  private static List<Datum> data(Decoder in) throws IOException {
    List<Datum> data = new ArrayList<>();
    for (long count = in.number(); count > 0; count--) {
      data.add(new Datum(in.text(), in.text()));
    }
    return data;
  }
}
