/**
 * Writes the HTML page: the behaviour of a log and a few of its cases as JSON, with the scripts
 * that draw them. It may touch {@code behaviour}, {@code calls}, {@code log}, {@code json} and
 * {@code text}, and no other writer.
 */
package io.tracer.converter.html;
