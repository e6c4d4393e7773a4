/** Follows fork/join tasks and the stages of futures, which any thread may run. */
package io.tracer.agent.follow.fork;
