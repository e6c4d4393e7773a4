package io.tracer.converter.behaviour;

/**
 * Like calls in a variant.
 *
 * @param method its number in {@link MethodNumbers}
 * @param repeats how many came in a row or, if they are concurrent, how many there were in all
 */
public record VariantStep(int method, boolean threw, long repeats) {}
