/**
 * Streams the events of a trace. Start at {@link io.tracer.model.TraceReader#open}.
 *
 * <p>This package is the public API. Its interfaces may gain methods and {@link
 * io.tracer.model.EventType} may gain constants, so do not implement them, and ignore types you do
 * not know. Everything under {@code io.tracer.model.internal} may change in any release.
 */
package io.tracer.model;
