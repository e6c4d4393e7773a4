package io.tracer.converter.ocel;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Begins a line for each element of a document's top arrays, so that grep and editors cope. */
final class RecordPerLine extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;
  private static final int DEPTH_OF_TOP_ARRAYS = 2;

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    breakLine(json);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    super.writeArrayValueSeparator(json);
    breakLine(json);
  }

  @Override
  public void writeEndArray(JsonGenerator json, int values) throws IOException {
    breakLine(json);
    super.writeEndArray(json, values);
  }

  private static void breakLine(JsonGenerator json) throws IOException {
    if (json.getOutputContext().getNestingDepth() == DEPTH_OF_TOP_ARRAYS) {
      json.writeRaw('\n');
    }
  }
}
