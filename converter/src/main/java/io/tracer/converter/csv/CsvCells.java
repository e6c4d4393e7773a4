package io.tracer.converter.csv;

import io.tracer.converter.attributes.Attribute;
import io.tracer.converter.json.ValuesJson;
import io.tracer.converter.text.Escaping;
import io.tracer.converter.text.Notation;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import java.util.regex.Pattern;

/** Writes one cell, quoted where it must be, and never as a spreadsheet's formula. */
final class CsvCells {
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?(E-?\\d+)?");

  private CsvCells() {}

  static void write(TextOutput out, Attribute attribute) throws IOException {
    if (attribute instanceof Attribute.Text text) {
      writeText(out, text.value());
    } else if (attribute instanceof Attribute.WholeNumber number) {
      out.number(number.value());
    } else if (attribute instanceof Attribute.Id id) {
      out.escaped(id.prefix(), Escaping.CSV).number(id.number());
    } else if (attribute instanceof Attribute.MicroTime time) {
      out.raw(Notation.microDate(time.epochMicros()));
    } else if (attribute instanceof Attribute.Fraction fraction) {
      out.raw(Notation.fraction(fraction.value()));
    } else if (attribute instanceof Attribute.Flag flag) {
      out.raw(Boolean.toString(flag.value()));
    } else if (attribute instanceof Attribute.MilliTime time) {
      out.raw(Notation.date(time.epochMillis()));
    } else if (attribute instanceof Attribute.TypedValue typed) {
      writeText(out, typed.value().text());
    } else {
      writeText(out, ValuesJson.of(((Attribute.TypedValues) attribute).values()));
    }
  }

  static void writeText(TextOutput out, String text) throws IOException {
    boolean plain = true;
    for (int i = 0; plain && i < text.length(); i++) {
      char c = text.charAt(i);
      plain = c > ' ' && c != '"' && c != ',' && c != ';';
    }
    if (looksLikeFormula(text)) {
      out.raw("\"'").escaped(text, Escaping.CSV).raw('"');
    } else if (plain) {
      out.escaped(text, Escaping.CSV);
    } else {
      out.raw('"').escaped(text, Escaping.CSV).raw('"');
    }
  }

  /** Looks past apostrophes too, so that removing the one that guards is never ambiguous. */
  private static boolean looksLikeFormula(String text) {
    int at = 0;
    while (at < text.length() && " '\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at < text.length()
        && "=+-@\t\r".indexOf(text.charAt(at)) >= 0
        && !NUMBER.matcher(text).matches();
  }
}
