/**
 * Runs on the application's threads, and turns their probes into records in their buffers. Code
 * here must survive an overflowing stack and a full heap, and may call no method that the
 * application can replace.
 */
package io.tracer.agent.record;
