/**
 * Remembers the hand-offs that have not run yet, by the identity of their objects and within a
 * share of the heap.
 */
package io.tracer.agent.follow.pending;
