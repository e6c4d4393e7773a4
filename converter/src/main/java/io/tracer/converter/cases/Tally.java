package io.tracer.converter.cases;

import io.tracer.converter.log.Contents;
import io.tracer.converter.log.LogEvent;
import java.util.ArrayList;
import java.util.List;

/** Counts the log's events, notes what they hold, and now and then keeps an excerpt of them. */
final class Tally {
  private static final int EXCERPT_EVENTS = 1000;
  private static final int MAX_EVENTS_BETWEEN_EXCERPTS = 1 << 20;

  private final List<LogEvent> excerpt = new ArrayList<>();
  private long excerptEnd = EXCERPT_EVENTS;
  private long events;
  private boolean hasCallSites;
  private boolean hasData;
  private boolean hasExceptions;
  private boolean hasSamples;
  private boolean hasInferred;

  /** Returns whether an excerpt is ready. */
  boolean add(LogEvent event) {
    hasCallSites |= event.caller() != null;
    hasData |= event.data() != null;
    hasExceptions |= event.thrown() != null || event.caught() != null;
    hasSamples |= event.sample() != null;
    hasInferred |= event.inferred();
    if (++events > excerptEnd - EXCERPT_EVENTS) {
      excerpt.add(event);
    }
    return events == excerptEnd;
  }

  List<LogEvent> takeExcerpt() {
    List<LogEvent> taken = List.copyOf(excerpt);
    excerpt.clear();
    excerptEnd =
        events + Math.max(EXCERPT_EVENTS, Math.min(3 * events, MAX_EVENTS_BETWEEN_EXCERPTS));
    return taken;
  }

  Contents contents() {
    return new Contents(events, hasCallSites, hasData, hasExceptions, hasSamples, hasInferred);
  }
}
