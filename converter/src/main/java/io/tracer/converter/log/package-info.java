/**
 * The words that all stages share: a log, its cases, their events, and what writes them. It depends
 * on nothing else in the converter.
 */
package io.tracer.converter.log;
