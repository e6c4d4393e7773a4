/**
 * Holds the built jars to what has been released. The lists are in {@code
 * src/test/resources/released}, and CONTRIBUTING.md says how a release adds to them.
 */
package io.tracer.e2e.released;
