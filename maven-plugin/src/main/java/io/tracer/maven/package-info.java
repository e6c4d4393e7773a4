/**
 * The Maven goals. They only put together the agent's options and the converter's command lines, so
 * a build can do nothing that a shell cannot. No class here is meant to be called from Java.
 */
package io.tracer.maven;
