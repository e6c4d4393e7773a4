/** Follows items through the queues between the operators of reactive streams. */
package io.tracer.agent.follow.stream;
