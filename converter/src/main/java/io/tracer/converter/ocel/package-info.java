/** Writes object-centric event logs: OCEL 2.0, as JSON. */
package io.tracer.converter.ocel;
