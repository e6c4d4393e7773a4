package io.tracer.converter.html;

import io.tracer.converter.text.TextOutput;
import io.tracer.model.internal.text.Texts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes JSON that is safe inside a script element, and places the commas. */
final class Json {
  private static final int LONGEST_TEXT = 1000;

  private final TextOutput out;
  private boolean needsComma;

  /** Writes one element's values. */
  @FunctionalInterface
  interface Columns<T> {
    void write(T row) throws IOException;
  }

  Json(TextOutput out) {
    this.out = out;
  }

  /** Shortens text visibly, and never inside a surrogate pair. */
  static String clip(String text, int length) {
    return text.length() <= length ? text : Texts.beginning(text, length) + "…";
  }

  Json open(char bracket) throws IOException {
    separated().raw(bracket);
    needsComma = false;
    return this;
  }

  Json close(char bracket) throws IOException {
    out.raw(bracket);
    needsComma = true;
    return this;
  }

  Json key(String key) throws IOException {
    separated().json(key).raw(':');
    needsComma = false;
    return this;
  }

  Json text(@Nullable String text) throws IOException {
    if (text == null) {
      separated().raw("null");
    } else {
      separated().json(clip(text, LONGEST_TEXT));
    }
    return this;
  }

  Json numbers(long... numbers) throws IOException {
    for (long number : numbers) {
      separated().number(number);
    }
    return this;
  }

  /** Writes an array of arrays, since keys would make up most of the page. */
  <T> Json rows(String key, Iterable<T> rows, Columns<T> columns) throws IOException {
    key(key).open('[');
    for (T row : rows) {
      open('[');
      columns.write(row);
      close(']');
    }
    return close(']');
  }

  private TextOutput separated() throws IOException {
    if (needsComma) {
      out.raw(',');
    }
    needsComma = true;
    return out;
  }
}
