package io.tracer.converter.html;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.behaviour.Variant;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.text.Texts;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A call or a catch in a sequence diagram. {@link DiagramCall} explains the counts.
 *
 * @param kind the initial of returned, threw, open or caught
 * @param parent the ordinal of the call it is in, or 0
 * @param rank the longest time of it and all beneath it
 * @param outcome the result, or the exception's type
 * @param thread only for a call that is outermost or was handed off
 */
record Message(
    char kind,
    long ordinal,
    long parent,
    long position,
    long positions,
    long handedOffCalls,
    int method,
    @Nullable Variant variant,
    long stamp,
    long endStamp,
    long duration,
    long rank,
    boolean notable,
    @Nullable String arguments,
    @Nullable String outcome,
    @Nullable String thread,
    long threadId,
    @Nullable Handoff handoff) {

  private static final int LONGEST_VALUE = 60;
  private static final int LONGEST_TEXT = 200;
  private static final int LONGEST_WITH_ATTRIBUTES = 600;
  private static final int BYTES_OF_NUMBERS = 60;

  static Message ofCall(CompletedCall completed, DiagramCall call, long rank) {
    LogEvent start = completed.start().event();
    LogEvent end = completed.end();
    Handoff handoff = completed.start().handoff();
    boolean threw = completed.outcome() == Outcome.THREW;
    return new Message(
        completed.outcome().name().charAt(0),
        call.ordinal,
        call.parent == null ? 0 : call.parent.ordinal,
        call.position,
        call.positions,
        call.handedOffCalls,
        call.observed.method(),
        call.observed.variant(),
        start.stamp(),
        completed.endStamp(),
        completed.totalNanos(),
        rank,
        call.notable,
        arguments(start, end),
        end == null ? null : threw ? end.thrown() : values(end.data()),
        call.parent == null || handoff != null ? start.threadName() : null,
        start.threadId(),
        handoff);
  }

  static Message ofCatch(
      DiagramCall in, LogEvent event, long ordinal, long position, boolean notable) {
    return new Message(
        'C',
        ordinal,
        in.ordinal,
        position,
        0,
        0,
        in.observed.method(),
        null,
        event.stamp(),
        event.stamp(),
        0,
        0,
        notable,
        null,
        event.thrown() != null ? event.thrown() : event.caught(),
        null,
        event.threadId(),
        null);
  }

  /** Returns the arguments, and then the attributes that the call had by its end. */
  private static @Nullable String arguments(LogEvent start, @Nullable LogEvent end) {
    String values = values(start.data());
    List<CallAttribute> attributes =
        CallAttribute.merged(start.attributes(), end == null ? List.of() : end.attributes())
            .stream()
            .filter(each -> !each.key.startsWith("swcomm:"))
            .toList();
    if (attributes.isEmpty()) {
      return values;
    }
    StringJoiner joined = new StringJoiner(", ");
    if (values != null && !values.isEmpty()) {
      joined.add(values);
    }
    attributes.forEach(each -> joined.add(each.key + "=" + Texts.clip(each.value, LONGEST_TEXT)));
    return Texts.clip(joined.toString(), LONGEST_WITH_ATTRIBUTES);
  }

  private static @Nullable String values(@Nullable List<Datum> data) {
    if (data == null) {
      return null;
    }
    StringJoiner joined = new StringJoiner(", ");
    for (Datum datum : data) {
      if (!datum.type().equals("void")) {
        joined.add(Texts.clip(datum.text(), LONGEST_VALUE));
      }
    }
    return Texts.clip(joined.toString(), LONGEST_TEXT);
  }

  /** Estimates what it adds to the page. */
  int bytes() {
    return BYTES_OF_NUMBERS
        + requireNonNullElse(arguments, "").length()
        + requireNonNullElse(outcome, "").length()
        + requireNonNullElse(thread, "").length();
  }

  /** What few messages have goes into an object at the row's end. */
  void write(PageJson json, long origin) throws IOException {
    json.text(String.valueOf(kind)).numbers(ordinal, parent, position, positions, method);
    json.numbers(BehaviourRows.idOf(variant), stamp - origin, duration);
    boolean endsLater = endStamp != stamp + duration;
    if (arguments == null
        && outcome == null
        && thread == null
        && handedOffCalls == 0
        && !endsLater) {
      return;
    }
    json.startObject();
    if (arguments != null) {
      json.key("values").text(arguments);
    }
    if (outcome != null) {
      json.key("outcome").text(outcome);
    }
    if (thread != null) {
      json.key("thread").text(thread).key("threadId").numbers(threadId);
    }
    if (handoff != null) {
      json.key("handedOffAt").numbers(handoff.stamp() - origin);
      json.key("waited").numbers(handoff.waitedNanos());
    }
    if (handedOffCalls > 0) {
      json.key("contents").numbers(positions + handedOffCalls);
    }
    if (endsLater) {
      json.key("end").numbers(endStamp - origin);
    }
    json.endObject();
  }
}
