/**
 * All that the agent knows about libraries, one folder for each. A folder knows its library's
 * classes and what a call of them means. It knows no buffer, no line of a trace, and no other
 * library.
 */
package io.tracer.agent.library;
