/** Follows coroutines across their suspensions, and the items that they take from channels. */
package io.tracer.agent.follow.coroutine;
