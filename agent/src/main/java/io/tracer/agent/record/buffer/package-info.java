/**
 * The records that threads append and the writer reads, and the memory that holds them. It knows
 * nothing of calls or objects beyond their numbers. The rules of {@code record} hold here too.
 */
package io.tracer.agent.record.buffer;
