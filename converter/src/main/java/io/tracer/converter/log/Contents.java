package io.tracer.converter.log;

/** What a log's events hold between them, which writers must know before the first. */
public record Contents(
    long events,
    boolean hasCallSites,
    boolean hasData,
    boolean hasExceptions,
    boolean hasSamples,
    boolean hasInferred) {

  public Contents withEvents(long count) {
    return new Contents(count, hasCallSites, hasData, hasExceptions, hasSamples, hasInferred);
  }
}
