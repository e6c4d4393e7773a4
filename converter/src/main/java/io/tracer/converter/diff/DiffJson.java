package io.tracer.converter.diff;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tracer.converter.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * A comparison for scripts. Keys may be added in later releases, but none is renamed or removed.
 */
public final class DiffJson {
  private final JsonGenerator json;

  private DiffJson(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Comparison comparison, OutputStream out) throws IOException {
    try (JsonGenerator json = JsonOutput.indentedTo(out)) {
      DiffJson parts = new DiffJson(json);
      json.writeStartObject();
      json.writeBooleanField("same", comparison.isSame());
      json.writeNumberField("cases", comparison.caseCount());
      json.writeNumberField("notCompared", comparison.notCompared());
      json.writeNumberField("undecided", comparison.undecided().size());
      json.writeNumberField("moved", comparison.moved());
      parts.texts("remarks", comparison.remarks());
      json.writeArrayFieldStart("differences");
      for (CaseDifference difference : comparison.differences()) {
        parts.difference(difference);
      }
      json.writeEndArray();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void difference(CaseDifference difference) throws IOException {
    json.writeStartObject();
    json.writeStringField("case", difference.name());
    json.writeStringField("status", difference.status());
    runs("before", difference.before());
    runs("after", difference.after());
    json.writeArrayFieldStart("changes");
    for (Change change : difference.changes()) {
      String caller = change.pair().caller();
      json.writeStartObject();
      json.writeStringField("kind", change.kind().word());
      json.writeStringField("caller", caller.equals(CallPair.CASE) ? null : caller);
      json.writeStringField("callee", change.pair().callee());
      texts("path", change.path());
      calls("before", change.before());
      calls("after", change.after());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void runs(String key, @Nullable CaseCalls calls) throws IOException {
    if (calls == null) {
      json.writeNullField(key);
      return;
    }
    json.writeObjectFieldStart(key);
    json.writeNumberField("runs", calls.runs());
    time("meanNanos", calls.meanNanos());
    json.writeEndObject();
  }

  private void calls(String key, @Nullable PairFigures figures) throws IOException {
    if (figures == null) {
      json.writeNullField(key);
      return;
    }
    json.writeObjectFieldStart(key);
    json.writeNumberField("calls", figures.calls());
    time("nanos", figures.nanos());
    texts("outcomes", figures.outcomes());
    json.writeEndObject();
  }

  private void time(String key, long nanos) throws IOException {
    if (nanos < 0) {
      json.writeNullField(key);
    } else {
      json.writeNumberField(key, nanos);
    }
  }

  private void texts(String key, Collection<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
