/**
 * What the agent records about classes, methods and calls, and the rules that say which of them are
 * the application's own. The rules live here so that an option means the same in the agent and in
 * the converter. This package knows no library, and reads and writes no file.
 */
package io.tracer.model.internal.facts;
