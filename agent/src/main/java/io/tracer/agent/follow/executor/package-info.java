/** Follows a {@code Runnable} through any executor, without knowing its library. */
package io.tracer.agent.follow.executor;
