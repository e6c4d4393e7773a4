/** Looks for repeated and slow steps while a trace is read. It knows no output format. */
package io.tracer.converter.findings;
