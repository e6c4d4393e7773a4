package io.tracer.converter.parquet;

import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** What a column holds, which decides its Parquet type and how its values are encoded. */
enum ColumnType {
  TEXT(Type.BYTE_ARRAY),
  /** A text that is new in most rows, and begins like the one before. */
  INSTANCE(Type.BYTE_ARRAY),
  /** A whole number that takes few values. */
  RECURRING_NUMBER(Type.INT64),
  NUMBER(Type.INT64),
  TIMESTAMP(Type.INT64),
  FRACTION(Type.DOUBLE),
  FLAG(Type.BOOLEAN);

  final Type physical;

  ColumnType(Type physical) {
    this.physical = physical;
  }

  /** Goes by the name alone, so that a column has its type even in a file where it is all null. */
  static ColumnType of(String column) {
    String key = column.replaceFirst("^[a-z]+:(callee-|caller-)?", "");
    return switch (key) {
      case "instance", "parentInstance" -> INSTANCE;
      case "timestamp", "endTimestamp" -> TIMESTAMP;
      case "nanotime", "durationNanos", "waitedNanos", "instanceId", "objectId" -> NUMBER;
      case "depth", "threadId", "threadid", "lineNr", "linenr" -> RECURRING_NUMBER;
      case "isConstructor", "inferred", "incomplete" -> FLAG;
      case "cpuLoadUser", "cpuLoadKernel", "memoryLoad" -> FRACTION;
      default -> column.startsWith("swtelemetry:") ? RECURRING_NUMBER : TEXT;
    };
  }

  ValueEncoder newEncoder() {
    return switch (this) {
      case TEXT, RECURRING_NUMBER, FRACTION -> new DictionaryEncoder();
      case INSTANCE -> DirectEncoder.ofInstances();
      case NUMBER, TIMESTAMP -> DirectEncoder.ofNumbers();
      case FLAG -> DirectEncoder.ofFlags();
    };
  }

  /** Older readers know only the converted type, so that is set too. */
  SchemaElement describe(String column) {
    SchemaElement element =
        new SchemaElement(column)
            .setType(physical)
            .setRepetition_type(FieldRepetitionType.OPTIONAL);
    if (physical == Type.BYTE_ARRAY) {
      element
          .setConverted_type(ConvertedType.UTF8)
          .setLogicalType(LogicalType.STRING(new StringType()));
    } else if (this == TIMESTAMP) {
      element
          .setConverted_type(ConvertedType.TIMESTAMP_MICROS)
          .setLogicalType(
              LogicalType.TIMESTAMP(new TimestampType(true, TimeUnit.MICROS(new MicroSeconds()))));
    }
    return element;
  }
}
