package io.tracer.converter.store;

/**
 * How much of a log is one method's, over all inputs.
 *
 * @param events its starts, ends and catches, and the call sites that name it
 */
public record MethodUsage(String label, boolean own, long calls, long events) {}
