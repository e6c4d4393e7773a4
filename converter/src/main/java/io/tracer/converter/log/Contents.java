package io.tracer.converter.log;

/**
 * What a log's events hold between them, which writers must know before the first.
 *
 * @param calls how many of the events start a call
 * @param ownCalls how many of those are in the application's own code, or -1 if no input says
 * @param hasFollowed whether any call has a {@link Handoff}
 * @param hasIncomplete whether any call lies partly in a missing part of the run
 * @param maxArguments the most recorded arguments of one call
 * @param hasRoles whether any call has a {@link Method#mainRole}
 * @param routes the requests of all inputs, whatever the log keeps of them; counted only on demand
 * @param findings likewise
 */
public record Contents(
    long events,
    long calls,
    long ownCalls,
    boolean hasCallSites,
    boolean hasData,
    boolean hasExceptions,
    boolean hasSamples,
    boolean hasInferred,
    boolean hasFollowed,
    boolean hasIncomplete,
    int maxArguments,
    boolean hasRoles,
    AttributeKeys callKeys,
    AttributeKeys caseKeys,
    Routes routes,
    Findings findings) {

  /** For a log whose calls were not counted. */
  public Contents(
      long events,
      boolean hasCallSites,
      boolean hasData,
      boolean hasExceptions,
      boolean hasSamples,
      boolean hasInferred) {
    this(
        events,
        0,
        -1,
        hasCallSites,
        hasData,
        hasExceptions,
        hasSamples,
        hasInferred,
        false,
        false,
        0,
        false,
        new AttributeKeys(),
        new AttributeKeys(),
        new Routes(),
        new Findings());
  }

  public Contents withEvents(long count) {
    return new Contents(
        count,
        calls,
        ownCalls,
        hasCallSites,
        hasData,
        hasExceptions,
        hasSamples,
        hasInferred,
        hasFollowed,
        hasIncomplete,
        maxArguments,
        hasRoles,
        callKeys,
        caseKeys,
        routes,
        findings);
  }
}
