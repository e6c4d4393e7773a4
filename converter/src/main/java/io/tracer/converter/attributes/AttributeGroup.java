package io.tracer.converter.attributes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Attributes that many events share, and so the bytes that a writer has made of them. */
public final class AttributeGroup implements EventPart {
  private final List<Attribute> attributes = new ArrayList<>();

  /** Belongs to the one writer that the log is made for. */
  public @Nullable Object rendered;

  public List<Attribute> attributes() {
    return attributes;
  }

  AttributeGroup with(Attribute attribute) {
    attributes.add(attribute);
    return this;
  }

  AttributeGroup withIfKnown(Key key, @Nullable String value) {
    return value == null ? this : with(key.text(value));
  }
}
