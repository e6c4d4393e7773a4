/**
 * Gives objects and class names their numbers, and notices when they are gone. It keeps none of
 * them alive. The rules of {@code record} hold here too.
 */
package io.tracer.agent.record.identity;
