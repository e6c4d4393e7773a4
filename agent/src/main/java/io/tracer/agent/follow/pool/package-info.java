/** Follows tasks through thread pools and timers. */
package io.tracer.agent.follow.pool;
