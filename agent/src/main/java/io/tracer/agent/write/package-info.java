/**
 * Merges the threads' buffers by time into files, on the agent's own threads. It ends one file and
 * begins the next when a run is rolled.
 */
package io.tracer.agent.write;
