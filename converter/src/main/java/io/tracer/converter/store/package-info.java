/**
 * Runs reading, selecting and placing over all inputs, and keeps the cases in a temporary file
 * until a writer asks for them. Start at {@link io.tracer.converter.store.CaseStore}.
 */
package io.tracer.converter.store;
