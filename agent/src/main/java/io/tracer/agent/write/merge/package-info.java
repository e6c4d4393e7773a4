/**
 * Merges the threads' buffers by time, and turns their records into the lines of a segment. It
 * keeps what outlasts a file, such as each thread's open calls.
 */
package io.tracer.agent.write.merge;
