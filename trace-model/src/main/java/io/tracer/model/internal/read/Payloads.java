package io.tracer.model.internal.read;

import io.tracer.model.Telemetry;
import io.tracer.model.Value;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Parses the details that need no context. */
final class Payloads {
  private static final int FIELDS_WITH_KIND = 8;

  private Payloads() {}

  /** Reads the types and texts from a field to the end of the line. */
  static List<Value> values(LineReader line, int firstField) throws TraceException {
    List<Value> values = new ArrayList<>();
    for (int field = firstField; field + 1 < line.fieldCount(); field += 2) {
      String type = line.text(field);
      String text = line.text(field + 1);
      values.add(
          new Value() {
            @Override
            public String type() {
              return type;
            }

            @Override
            public String text() {
              return text;
            }
          });
    }
    return Collections.unmodifiableList(values);
  }

  static Gap gap(LineReader line) throws TraceException {
    String className = Descriptors.className(line.text(2));
    String method = line.text(3);
    String reason = line.text(4);
    if (line.fieldCount() < FIELDS_WITH_KIND) {
      return OlderTraces.gap(className, method, reason);
    }
    return new Gap(
        GapKind.of(line.text(5)), line.text(6), line.number(7), className, method, reason);
  }

  static Telemetry telemetry(LineReader line) throws TraceException {
    long[] numbers = new long[LineType.TM.fields];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = line.number(2 + i);
    }
    return new Telemetry() {
      @Override
      public long cpuUserMillis() {
        return numbers[0];
      }

      @Override
      public long cpuKernelMillis() {
        return numbers[1];
      }

      @Override
      public long cpuIdleMillis() {
        return numbers[2];
      }

      @Override
      public long threads() {
        return numbers[3];
      }

      @Override
      public long daemonThreads() {
        return numbers[4];
      }

      @Override
      public long heapUsed() {
        return numbers[5];
      }

      @Override
      public long heapMax() {
        return numbers[6];
      }
    };
  }
}
