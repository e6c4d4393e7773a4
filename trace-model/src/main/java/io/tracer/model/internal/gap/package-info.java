/**
 * What a trace lacks, as data and in words. The agent and the converter both word gaps through this
 * package, and neither reads those words back.
 */
package io.tracer.model.internal.gap;
