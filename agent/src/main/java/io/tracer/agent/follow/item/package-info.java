/**
 * The rules by which an item in a queue is work, and not a borrowed object or a result. Each has a
 * class.
 */
package io.tracer.agent.follow.item;
