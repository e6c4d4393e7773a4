package io.tracer.converter.xes;

import org.deckfour.xes.extension.XExtension;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.impl.XAttributeBooleanImpl;
import org.deckfour.xes.model.impl.XAttributeContinuousImpl;
import org.deckfour.xes.model.impl.XAttributeDiscreteImpl;
import org.deckfour.xes.model.impl.XAttributeLiteralImpl;
import org.deckfour.xes.model.impl.XAttributeTimestampImpl;
import org.jspecify.annotations.Nullable;

/** An attribute key with its extension, which makes OpenXES attributes. */
record Key(String name, @Nullable XExtension extension) {
  static final Key NAME = of("concept:name");
  static final Key INSTANCE = of("concept:instance");
  static final Key TRANSITION = of("lifecycle:transition");
  static final Key TIMESTAMP = of("time:timestamp");
  static final Key RESOURCE = of("org:resource");
  static final Key TYPE = of("swevent:type");
  static final Key PARAMS = of("swevent:params");
  static final Key PARAM_VALUE = of("swevent:paramValue");
  static final Key RETURN_VALUE = of("swevent:returnValue");
  static final Key VALUE_TYPE = of("swevent:valueType");
  static final Key THREAD_ID = of("swevent:threadId");
  static final Key NANOTIME = of("swevent:nanotime");
  static final Key THROWN = of("swevent:exThrown");
  static final Key CAUGHT = of("swevent:exCaught");
  static final Key INFERRED = of("inferred");
  static final Key INCOMPLETE = of("incomplete");

  static Key of(String name) {
    return new Key(name, Extensions.ofKey(name));
  }

  XAttribute text(String value) {
    return new XAttributeLiteralImpl(name, value, extension);
  }

  XAttribute number(long value) {
    return new XAttributeDiscreteImpl(name, value, extension);
  }

  XAttribute fraction(double value) {
    return new XAttributeContinuousImpl(name, value, extension);
  }

  XAttribute flag(boolean value) {
    return new XAttributeBooleanImpl(name, value, extension);
  }

  XAttribute date(long epochMillis) {
    return new XAttributeTimestampImpl(name, epochMillis, extension);
  }
}
