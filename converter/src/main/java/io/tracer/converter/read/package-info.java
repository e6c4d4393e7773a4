/**
 * Finds the traces that a user names, and collects what is wrong with a run or missing from it. It
 * knows no case and no format.
 */
package io.tracer.converter.read;
