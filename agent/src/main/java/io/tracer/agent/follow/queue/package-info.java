/** Follows items through the JDK's queues, and messages through the mailboxes of libraries. */
package io.tracer.agent.follow.queue;
