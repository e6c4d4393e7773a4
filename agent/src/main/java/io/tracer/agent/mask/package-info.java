/**
 * Decides what may be kept of a statement, a URL or a thread's name. Each rule lists what is known
 * to be harmless, so whatever nobody thought of is left out. It works on text alone.
 */
package io.tracer.agent.mask;
