/**
 * What the writer knows about one file: which classes, methods and objects it has defined there.
 */
package io.tracer.agent.write.segment;
