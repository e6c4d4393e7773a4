/**
 * Gives {@code attributes} as an OpenXES log, and writes that as XES. No other package below the
 * public one touches OpenXES.
 */
package io.tracer.converter.xes;
