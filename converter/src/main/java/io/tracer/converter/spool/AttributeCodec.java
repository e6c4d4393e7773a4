package io.tracer.converter.spool;

import io.tracer.model.internal.facts.CallAttribute;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Puts the attributes of a call into a spool, and takes them out again. */
public final class AttributeCodec {
  private AttributeCodec() {}

  public static void encode(List<CallAttribute> attributes, Encoder out) {
    out.number(attributes.size());
    for (CallAttribute attribute : attributes) {
      out.text(attribute.key);
      out.text(attribute.value);
      out.number(attribute.isNumber ? 1 : 0);
    }
  }

  public static List<CallAttribute> decode(Decoder in) throws IOException {
    List<CallAttribute> attributes = new ArrayList<>();
    for (long count = in.number(); count > 0; count--) {
      attributes.add(new CallAttribute(in.text(), in.text(), in.number() != 0));
    }
    return attributes;
  }
}
