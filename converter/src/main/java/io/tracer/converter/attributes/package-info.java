/**
 * Decides which keys and values an event has in each profile, for the formats that are tables of
 * events. It reads {@code log} and {@code calls}, and knows neither a file format nor OpenXES.
 */
package io.tracer.converter.attributes;
