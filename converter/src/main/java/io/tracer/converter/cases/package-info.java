/**
 * Reads traces, and decides which events are kept and in which case. It touches {@code log} and
 * {@code spool}, and knows no format.
 */
package io.tracer.converter.cases;
