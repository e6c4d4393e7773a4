package io.tracer.converter.html;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.model.internal.text.Texts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The page's habits in JSON: tables are arrays of arrays, and long text is cut. */
final class PageJson {
  private static final int LONGEST_TEXT = 1000;

  private final JsonGenerator out;

  /** Writes one element's values. */
  @FunctionalInterface
  interface Columns<T> {
    void write(T row) throws IOException;
  }

  PageJson(JsonGenerator out) {
    this.out = out;
  }

  PageJson startObject() throws IOException {
    out.writeStartObject();
    return this;
  }

  PageJson endObject() throws IOException {
    out.writeEndObject();
    return this;
  }

  PageJson startArray() throws IOException {
    out.writeStartArray();
    return this;
  }

  PageJson endArray() throws IOException {
    out.writeEndArray();
    return this;
  }

  PageJson key(String key) throws IOException {
    out.writeFieldName(key);
    return this;
  }

  PageJson text(@Nullable String text) throws IOException {
    out.writeString(text == null ? null : Texts.clip(text, LONGEST_TEXT));
    return this;
  }

  PageJson numbers(long... numbers) throws IOException {
    for (long number : numbers) {
      out.writeNumber(number);
    }
    return this;
  }

  /** Writes 1 or 0, which is shorter than a word. */
  PageJson flag(boolean flag) throws IOException {
    return numbers(flag ? 1 : 0);
  }

  /** Writes an array of arrays, since keys would make up most of the page. */
  <T> PageJson rows(String key, Iterable<T> rows, Columns<T> columns) throws IOException {
    key(key).startArray();
    for (T row : rows) {
      startArray();
      columns.write(row);
      endArray();
    }
    return endArray();
  }
}
