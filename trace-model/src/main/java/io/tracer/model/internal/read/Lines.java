package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The well-formed lines of the trace or the details entry, each with its type and stamp. */
final class Lines {
  /** Text that has this many lines and no event among them is no trace. */
  private static final int MAX_PREAMBLE_LINES = 1000;

  final LineReader fields;
  private final boolean ofTrace;
  private final Damage damage;

  LineType type = LineType.VS;
  long stamp;
  long count;
  long unknownCount;
  boolean droppedLastLine;

  Lines(LineReader fields, boolean ofTrace, Damage damage) {
    this.fields = fields;
    this.ofTrace = ofTrace;
    this.damage = damage;
  }

  boolean next() throws IOException {
    while (true) {
      try {
        if (!fields.next() || (count == 0 && unknownCount > MAX_PREAMBLE_LINES)) {
          return false;
        }
        if (parse()) {
          count++;
          return true;
        }
      } catch (TraceException fault) {
        if (!damage.survive(fault, fields)) {
          return false;
        }
      }
    }
  }

  private boolean parse() throws TraceException {
    LineType found = fields.type();
    if (!fields.isTerminated() && !isWholeLastLine(found)) {
      droppedLastLine = true;
      return false;
    }
    if (found == null || found.belongsInTrace() != ofTrace) {
      unknownCount++;
      if (ofTrace) { // In the details, new types are how later releases extend the format.
        damage.count(Damage.Kind.UNKNOWN_TYPE, fields.lineNumber());
      }
      return false;
    }
    int expected = found.fields + 2;
    if (ofTrace ? fields.fieldCount() != expected : fields.fieldCount() < expected) {
      throw fields.fault(found + " needs " + expected + " fields, not " + fields.fieldCount());
    }
    stamp = fields.number(1);
    type = found;
    return true;
  }

  /** A line without a line break may be cut anywhere, so only an entry's proper end is trusted. */
  private boolean isWholeLastLine(@Nullable LineType found) {
    return found == (ofTrace ? LineType.VD : LineType.EN)
        && !fields.entry().isCut()
        && fields.fieldCount() >= requireNonNull(found).fields + 2
        && fields.bytes(1, 1).length > 0;
  }
}
