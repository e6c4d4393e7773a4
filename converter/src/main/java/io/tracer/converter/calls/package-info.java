/**
 * Pairs the events of a case into calls, each with its parent, depth, outcome and times. Start at
 * {@link io.tracer.converter.calls.CallAssembler}. It touches only {@code log}, and knows no
 * format.
 */
package io.tracer.converter.calls;
