package io.tracer.converter.xes;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.attributes.Key;
import io.tracer.converter.log.Datum;
import org.deckfour.xes.extension.XExtension;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.XAttributeList;
import org.deckfour.xes.model.impl.XAttributeBooleanImpl;
import org.deckfour.xes.model.impl.XAttributeContinuousImpl;
import org.deckfour.xes.model.impl.XAttributeDiscreteImpl;
import org.deckfour.xes.model.impl.XAttributeListImpl;
import org.deckfour.xes.model.impl.XAttributeLiteralImpl;
import org.deckfour.xes.model.impl.XAttributeTimestampImpl;

/** Turns our attributes into OpenXES's. */
final class OpenXesAttributes {
  private OpenXesAttributes() {}

  /** Returns a new attribute each time. */
  static XAttribute of(Attribute attribute) {
    String key = attribute.key();
    XExtension extension = Extensions.ofKey(key);
    if (attribute instanceof Attribute.Text text) {
      return new XAttributeLiteralImpl(key, text.value(), extension);
    } else if (attribute instanceof Attribute.WholeNumber number) {
      return new XAttributeDiscreteImpl(key, number.value(), extension);
    } else if (attribute instanceof Attribute.Id id) {
      return new XAttributeLiteralImpl(key, id.prefix() + id.number(), extension);
    } else if (attribute instanceof Attribute.MicroTime time) {
      // OpenXES holds no finer time.
      return new XAttributeTimestampImpl(key, Math.floorDiv(time.epochMicros(), 1000), extension);
    } else if (attribute instanceof Attribute.Fraction fraction) {
      return new XAttributeContinuousImpl(key, fraction.value(), extension);
    } else if (attribute instanceof Attribute.Flag flag) {
      return new XAttributeBooleanImpl(key, flag.value(), extension);
    } else if (attribute instanceof Attribute.MilliTime time) {
      return new XAttributeTimestampImpl(key, time.epochMillis(), extension);
    } else if (attribute instanceof Attribute.TypedValue typed) {
      return withType(key, typed.value());
    }
    XAttributeList list = new XAttributeListImpl(key, extension);
    for (Datum datum : ((Attribute.TypedValues) attribute).values()) {
      list.addToCollection(withType(Key.PARAM_VALUE.name(), datum));
    }
    return list;
  }

  private static XAttribute withType(String key, Datum datum) {
    XAttribute value = new XAttributeLiteralImpl(key, datum.text(), Extensions.SOFTWARE_EVENT);
    String typeKey = Key.VALUE_TYPE.name();
    value
        .getAttributes()
        .put(typeKey, new XAttributeLiteralImpl(typeKey, datum.type(), Extensions.SOFTWARE_EVENT));
    return value;
  }
}
