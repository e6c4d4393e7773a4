/**
 * {@link io.tracer.converter.Trace2Xes} is the converter's public API. The packages below this one
 * may change in any release.
 */
package io.tracer.converter;
