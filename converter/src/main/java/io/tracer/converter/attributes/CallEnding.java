package io.tracer.converter.attributes;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.Datum;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.spool.AttributeCodec;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an activity says about the end of its call.
 *
 * @param elapsedNanos with the time that the tracer took, unlike the duration
 */
record CallEnding(
    Outcome outcome,
    long durationNanos,
    long elapsedNanos,
    boolean incomplete,
    @Nullable String thrown,
    @Nullable Datum result,
    List<CallAttribute> attributes) {

  static CallEnding of(CompletedCall call) {
    LogEvent end = call.end();
    return new CallEnding(
        call.outcome(),
        call.totalNanos(),
        call.endStamp() - call.start().stamp(),
        call.isIncomplete(),
        end == null ? null : end.thrown(),
        end == null || end.data() == null ? null : end.data().get(0),
        end == null ? List.of() : end.attributes());
  }

  static CallEnding decode(Decoder in) throws IOException {
    return new CallEnding(
        Outcome.valueOf(in.text()),
        in.number(),
        in.number(),
        in.number() != 0,
        in.number() == 0 ? null : in.text(),
        in.number() == 0 ? null : new Datum(in.text(), in.text()),
        AttributeCodec.decode(in));
  }

  void encode(Encoder out) {
    out.text(outcome.name());
    out.number(durationNanos);
    out.number(elapsedNanos);
    out.number(incomplete ? 1 : 0);
    out.number(thrown == null ? 0 : 1);
    if (thrown != null) {
      out.text(thrown);
    }
    out.number(result == null ? 0 : 1);
    if (result != null) {
      out.text(result.type());
      out.text(result.text());
    }
    AttributeCodec.encode(attributes, out);
  }
}
