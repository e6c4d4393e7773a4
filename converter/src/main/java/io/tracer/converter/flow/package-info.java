/**
 * Folds the calls of each case into a small tree, and counts the variants of those trees. Start at
 * {@link io.tracer.converter.flow.FlowCensus}. It knows no format.
 */
package io.tracer.converter.flow;
