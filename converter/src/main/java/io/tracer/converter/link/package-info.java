/**
 * Finds which step in one input caused which request or message in another, and reads all inputs as
 * one run in which each such pair is a task. It knows no library or format. Start at {@link
 * io.tracer.converter.link.LinkedRuns}.
 */
package io.tracer.converter.link;
