package io.tracer.converter.log;

/**
 * How a call came to run in a task. Where one task handed off the next without a kept call between,
 * the origin, stamp and thread are those of the first hand-off.
 *
 * @param id the task's, unique in its source
 * @param originCall the number of the nearest kept call above the hand-off
 * @param stamp when the origin handed the work off
 * @param threadId the origin's thread
 * @param waitedNanos the time that the task spent in a queue
 */
public record Handoff(long id, long originCall, long stamp, long threadId, long waitedNanos) {}
