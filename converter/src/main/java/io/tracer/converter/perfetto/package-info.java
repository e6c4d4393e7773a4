/**
 * Writes the JSON that Perfetto opens, from {@code log} and {@code calls}. It touches no other
 * format.
 */
package io.tracer.converter.perfetto;
