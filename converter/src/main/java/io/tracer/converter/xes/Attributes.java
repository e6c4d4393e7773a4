package io.tracer.converter.xes;

import io.tracer.converter.text.Escaping;
import io.tracer.converter.text.Notation;
import io.tracer.converter.text.TextOutput;
import java.io.IOException;
import org.deckfour.xes.model.XAttribute;
import org.deckfour.xes.model.impl.XAttributeContinuousImpl;
import org.deckfour.xes.model.impl.XAttributeDiscreteImpl;
import org.deckfour.xes.model.impl.XAttributeTimestampImpl;

/** Writes the values of OpenXES attributes. */
public final class Attributes {
  private Attributes() {}

  /** Tests for classes rather than interfaces, which the JVM answers several times as fast. */
  public static void writeValue(TextOutput out, XAttribute attribute, Escaping escaping)
      throws IOException {
    if (attribute instanceof XAttributeDiscreteImpl number) {
      out.number(number.getValue());
    } else if (attribute instanceof XAttributeTimestampImpl date) {
      out.raw(Notation.date(date.getValueMillis()));
    } else if (attribute instanceof XAttributeContinuousImpl fraction) {
      out.raw(Notation.fraction(fraction.getValue()));
    } else {
      out.escaped(attribute.toString(), escaping);
    }
  }
}
