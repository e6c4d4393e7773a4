package io.tracer.converter.attributes;

/** A piece of an event: one attribute, or a group of them that many events share. */
public sealed interface EventPart permits Attribute, AttributeGroup {}
