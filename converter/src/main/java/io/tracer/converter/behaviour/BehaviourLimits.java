package io.tracer.converter.behaviour;

/**
 * What bounds the memory of a {@link Behaviour}, whatever the number of calls.
 *
 * @param paths in the call tree; three times as many are counted on the way
 * @param depth of the call tree
 * @param edges of all directly-follows graphs together
 * @param edgesPerScope so that one method cannot take the room of all
 * @param variants of all methods together
 */
public record BehaviourLimits(
    int paths, int depth, int edges, int edgesPerScope, int variants, int variantsPerScope) {}
