package io.tracer.converter.ocel;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.text.Notation;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the attributes of events or of objects, and gathers their declarations on the way. */
final class OcelTypes {
  /** The standard's time for a value that an object has from the start. */
  private static final String ALWAYS = "1970-01-01T00:00:00Z";

  private final JsonGenerator json;
  private final boolean areOfObjects;

  /** By type, the kind of value of each attribute. */
  private final Map<String, Map<String, String>> types = new TreeMap<>();

  OcelTypes(JsonGenerator json, boolean areOfObjects) {
    this.json = json;
    this.areOfObjects = areOfObjects;
  }

  /** Writes the first members of an event or an object. */
  void describe(String id, String type, List<Attribute> attributes) throws IOException {
    Map<String, String> declared = types.computeIfAbsent(type, unused -> new LinkedHashMap<>());
    json.writeStringField("id", id);
    json.writeStringField("type", type);
    json.writeArrayFieldStart("attributes");
    for (Attribute attribute : attributes) {
      declared.putIfAbsent(attribute.key(), kindOf(attribute));
      json.writeStartObject();
      json.writeStringField("name", attribute.key());
      json.writeStringField("value", textOf(attribute));
      if (areOfObjects) {
        json.writeStringField("time", ALWAYS);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  void writeDeclarations() throws IOException {
    json.writeArrayFieldStart(areOfObjects ? "objectTypes" : "eventTypes");
    for (Map.Entry<String, Map<String, String>> type : types.entrySet()) {
      json.writeStartObject();
      json.writeStringField("name", type.getKey());
      json.writeArrayFieldStart("attributes");
      for (Map.Entry<String, String> attribute : type.getValue().entrySet()) {
        json.writeStartObject();
        json.writeStringField("name", attribute.getKey());
        json.writeStringField("type", attribute.getValue());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** The standard's schema has every value as a string. Takes what an activity can have. */
  static String textOf(Attribute attribute) {
    if (attribute instanceof Attribute.WholeNumber number) {
      return Long.toString(number.value());
    }
    if (attribute instanceof Attribute.Flag flag) {
      return Boolean.toString(flag.value());
    }
    if (attribute instanceof Attribute.MicroTime time) {
      return Notation.microDate(time.epochMicros());
    }
    return attribute instanceof Attribute.Id id
        ? id.prefix() + id.number()
        : ((Attribute.Text) attribute).value();
  }

  private static String kindOf(Attribute attribute) {
    if (attribute instanceof Attribute.WholeNumber) {
      return "integer";
    }
    return attribute instanceof Attribute.Flag
        ? "boolean"
        : attribute instanceof Attribute.MicroTime ? "time" : "string";
  }
}
