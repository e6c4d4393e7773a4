/**
 * Compresses XES several times as fast as zlib, by looking for repeats line by line instead of byte
 * by byte. It takes any bytes, and touches nothing else in the converter.
 */
package io.tracer.converter.gzip;
