package io.tracer.converter.html;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.log.Datum;
import io.tracer.converter.log.LogEvent;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A call or a catch in a sequence diagram.
 *
 * @param parent the ordinal of the call it is in, or 0
 * @param positions how many calls and catches were directly inside it
 * @param outcome the result, or the exception's type
 * @param thread only for an outermost call
 */
record Message(
    Kind kind,
    long ordinal,
    long parent,
    long position,
    long positions,
    int method,
    int variant,
    long stamp,
    long duration,
    boolean notable,
    @Nullable String arguments,
    @Nullable String outcome,
    @Nullable String thread) {

  private static final int LONGEST_VALUE = 60;
  private static final int LONGEST_TEXT = 200;
  private static final int BYTES_OF_NUMBERS = 60;

  enum Kind {
    RETURNED,
    THREW,
    OPEN,
    CAUGHT;

    char initial() {
      return name().charAt(0);
    }
  }

  static Message ofCall(Frame call, int variant) {
    LogEvent end = call.end;
    return new Message(
        end == null ? Kind.OPEN : call.threw() ? Kind.THREW : Kind.RETURNED,
        call.ordinal,
        call.caller == null ? 0 : call.caller.ordinal,
        call.position,
        call.run.positions,
        call.method.id,
        variant,
        call.start.stamp(),
        call.duration,
        call.notable,
        values(call.start.data()),
        end == null ? null : call.threw() ? end.thrown() : values(end.data()),
        call.caller == null ? call.start.threadName() : null);
  }

  static Message ofCatch(Frame in, LogEvent event, long ordinal, long position, boolean notable) {
    return new Message(
        Kind.CAUGHT,
        ordinal,
        in.ordinal,
        position,
        0,
        in.method.id,
        Variants.UNCOUNTED,
        event.stamp(),
        0,
        notable,
        null,
        event.thrown() != null ? event.thrown() : event.caught(),
        null);
  }

  private static @Nullable String values(@Nullable List<Datum> data) {
    if (data == null) {
      return null;
    }
    StringJoiner joined = new StringJoiner(", ");
    for (Datum datum : data) {
      if (!datum.type().equals("void")) {
        joined.add(Json.clip(datum.text(), LONGEST_VALUE));
      }
    }
    return Json.clip(joined.toString(), LONGEST_TEXT);
  }

  /** Estimates what it adds to the page. */
  int bytes() {
    return BYTES_OF_NUMBERS
        + requireNonNullElse(arguments, "").length()
        + requireNonNullElse(outcome, "").length()
        + requireNonNullElse(thread, "").length();
  }

  void write(Json json, long origin) throws IOException {
    json.text(String.valueOf(kind.initial()));
    json.numbers(ordinal, parent, position, positions, method, variant, stamp - origin, duration);
    if (arguments != null || outcome != null || thread != null) {
      json.text(arguments).text(outcome).text(thread);
    }
  }
}
