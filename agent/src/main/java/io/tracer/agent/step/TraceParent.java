package io.tracer.agent.step;

import io.tracer.model.internal.format.LinkSide;
import org.jspecify.annotations.Nullable;

/** Reads the header {@code traceparent} as W3C's Trace Context defines it. */
final class TraceParent {
  /** Version, trace id, span id and flags, with a hyphen between each two. */
  private static final int LENGTH = 55;

  private static final int TRACE_AT = 3;
  private static final int SPAN_AT = 36;
  private static final int FLAGS_AT = 53;

  private TraceParent() {}

  /**
   * Returns null unless the header is valid. So nothing else that a client puts there is recorded,
   * and the zeros that a tracer without a span sends do not pair unrelated requests.
   */
  static @Nullable String keyOf(@Nullable Object header) {
    String text = header == null ? "" : header.toString().trim();
    boolean mayGoOn = !text.startsWith("00") && text.startsWith("-", LENGTH); // A later version.
    if ((text.length() != LENGTH && !mayGoOn) || text.startsWith("ff")) {
      return null;
    }
    for (int i = 0; i < LENGTH; i++) {
      boolean isHyphen = i == TRACE_AT - 1 || i == SPAN_AT - 1 || i == FLAGS_AT - 1;
      if (isHyphen ? text.charAt(i) != '-' : "0123456789abcdef".indexOf(text.charAt(i)) < 0) {
        return null;
      }
    }
    return isZero(text, TRACE_AT, SPAN_AT - 1) || isZero(text, SPAN_AT, FLAGS_AT - 1)
        ? null
        : LinkSide.HEADER_KEY + text.substring(TRACE_AT, FLAGS_AT - 1);
  }

  private static boolean isZero(String text, int from, int to) {
    int end = from;
    while (end < to && text.charAt(end) == '0') {
      end++;
    }
    return end == to;
  }
}
