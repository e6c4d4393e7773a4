package io.tracer.converter.log;

/**
 * The moment at which a call handed a task off, to an executor for example.
 *
 * @param id unique in its source
 * @param stamp when the task was handed off
 * @param threadId the thread that handed it off
 * @param waitedNanos from then until the task began to run
 */
public record Handoff(long id, long stamp, long threadId, long waitedNanos) {}
