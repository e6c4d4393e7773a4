/** Marks tests, jobs and the starts of workers. */
package io.tracer.agent.follow.thread;
