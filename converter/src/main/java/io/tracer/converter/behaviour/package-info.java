/**
 * What a program did, summed over its calls: figures for each method, the call tree, what directly
 * follows what, and the variants. Start at {@link io.tracer.converter.behaviour.Behaviour}.
 *
 * <p>Memory is bounded, so each part says whether it was cut short. This package touches only
 * {@code calls} and {@code log}, and knows no format.
 */
package io.tracer.converter.behaviour;
