/**
 * Compares what two runs did. {@link io.tracer.converter.diff.CallCensus} is who called whom in
 * each case of one run, taken from a log or read from a baseline. {@link
 * io.tracer.converter.diff.Comparison} finds the differences between two of them.
 *
 * <p>This package touches {@code log}, {@code calls} and {@code json}. It reads no trace, and the
 * page that shows a comparison is in {@code html}.
 */
package io.tracer.converter.diff;
