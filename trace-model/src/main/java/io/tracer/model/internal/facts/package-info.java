/**
 * What the agent records about classes and methods, and the rules that give it a meaning: which
 * code is the application's own, and which calls are requests. The rules live here so that an
 * option means the same in the agent and in the converter. This package reads and writes no file.
 */
package io.tracer.model.internal.facts;
