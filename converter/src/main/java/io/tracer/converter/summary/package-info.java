/**
 * What {@code trace2xes summary} prints. It reads each trace once, without a temporary file, and
 * takes calls and their times from {@code calls} and the methods' identity from {@code behaviour}.
 */
package io.tracer.converter.summary;
