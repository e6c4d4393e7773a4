/** Follows the subscribers and listeners that a library keeps, where it has hooks for them. */
package io.tracer.agent.follow.subscriber;
