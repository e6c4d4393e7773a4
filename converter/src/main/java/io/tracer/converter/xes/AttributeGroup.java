package io.tracer.converter.xes;

import java.util.ArrayList;
import java.util.List;
import org.deckfour.xes.model.XAttribute;
import org.jspecify.annotations.Nullable;

/** Attributes that many events share, and so the bytes that a writer has made of them. */
public final class AttributeGroup {
  private final List<XAttribute> attributes = new ArrayList<>();

  /** Belongs to the one writer that the log is made for. */
  public @Nullable Object rendered;

  public List<XAttribute> attributes() {
    return attributes;
  }

  AttributeGroup with(XAttribute attribute) {
    attributes.add(attribute);
    return this;
  }

  AttributeGroup withIfKnown(Key key, @Nullable String value) {
    return value == null ? this : with(key.text(value));
  }
}
