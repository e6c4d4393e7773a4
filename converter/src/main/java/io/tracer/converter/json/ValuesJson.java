package io.tracer.converter.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.log.Datum;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** A call's arguments as a JSON array, for formats that have one cell for all of them. */
public final class ValuesJson {
  private ValuesJson() {}

  public static String of(List<Datum> values) throws IOException {
    if (values.isEmpty()) {
      return "[]";
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
    try (JsonGenerator json = JsonOutput.to(bytes)) {
      json.writeStartArray();
      for (Datum value : values) {
        json.writeStartObject();
        json.writeStringField("value", value.text());
        json.writeStringField("type", value.type());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
    return bytes.toString(UTF_8);
  }
}
