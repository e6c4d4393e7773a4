package io.tracer.converter.log;

/** Where a {@code calling} or {@code returning} event happens. An unknown line is 0. */
public record Caller(Method method, long objectId, int line) {}
