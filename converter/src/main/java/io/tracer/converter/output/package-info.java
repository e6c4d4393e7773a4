/** Chooses the writer for a format. Only {@code cli} touches it. */
package io.tracer.converter.output;
