package io.tracer.converter.link;

import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.model.internal.format.LinkSide;
import java.io.IOException;

/**
 * One end of a request or message. Its times are nanoseconds since 1970, by its own input's clock.
 *
 * @param time that of its line {@code LK}, which no other line of its input has
 * @param endTime when the step ended or the request was answered, or {@link #NEVER}
 * @param connection for a sender's header, the key of the connection that it went over, or nothing
 */
record LinkEnd(
    int input, boolean isSender, long time, long endTime, String key, String connection) {
  static final long NEVER = Long.MAX_VALUE;

  /** A spool is slow with a group for each end, so those of about 67 ms share one. */
  static long groupOfTime(long time) {
    return time >> 26;
  }

  /** Keys share 4,096 groups, so a hundred million ends need a few megabytes at a time. */
  long groupOfKey() {
    return (key.hashCode() * 0x9e3779b97f4a7c15L) >>> 52;
  }

  static LinkEnd decode(Decoder in) throws IOException {
    return new LinkEnd(
        (int) in.number(), in.number() != 0, in.number(), in.number(), in.text(), in.text());
  }

  void encode(Encoder out) {
    out.number(input);
    out.number(isSender ? 1 : 0);
    out.number(time);
    out.number(endTime);
    out.text(key);
    out.text(connection);
  }

  boolean isOfConnection() {
    return key.startsWith(LinkSide.CONNECTION_KEY);
  }

  boolean isOfHeader() {
    return key.startsWith(LinkSide.HEADER_KEY);
  }

  boolean isOfRequest() {
    return isOfConnection() || isOfHeader();
  }
}
