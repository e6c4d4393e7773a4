package io.tracer.converter.place;

/** A case that one thread has kept open for this long after its end. */
public record OverrunCase(long key, String threadName, long nanos) {}
