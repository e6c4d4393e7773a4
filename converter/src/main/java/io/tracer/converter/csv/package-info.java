/** Writes CSV from {@code attributes}. It touches no other format. */
package io.tracer.converter.csv;
