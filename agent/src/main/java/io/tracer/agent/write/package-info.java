/** Runs the writer's thread, and ends one part and begins the next when a run is rolled. */
package io.tracer.agent.write;
