/**
 * Decides which methods are traced, from the options and the facts of each class, and remembers
 * enough to explain that choice at exit. It changes no class.
 */
package io.tracer.agent.scope;
