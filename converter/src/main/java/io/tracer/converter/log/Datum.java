package io.tracer.converter.log;

/** An argument or a result. */
public record Datum(String type, String text) {}
