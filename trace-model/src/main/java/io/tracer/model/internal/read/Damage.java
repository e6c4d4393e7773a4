package io.tracer.model.internal.read;

import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Messages;
import io.tracer.model.internal.text.Units;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Counts what reading worked around, so that each kind gives one warning however often it occurs.
 */
final class Damage {
  enum Kind {
    UNKNOWN_TYPE("skipped ", "line", " of unknown type"),
    MALFORMED("skipped ", "malformed line", ""),
    BACKWARDS("moved ", "stamp", " forward, since time ran backwards"),
    MISSING_ENTRY("lines are missing: skipped ", "exit", " without a matching entry"),
    MISSING_EXIT("lines are missing: closed ", "call", " without an exit line");

    private final String before;
    private final String noun;
    private final String after;

    Kind(String before, String noun, String after) {
      this.before = before;
      this.noun = noun;
      this.after = after;
    }
  }

  private static final class Tally {
    long count;
    long firstLine;
  }

  private final String file;
  private final Consumer<String> warnings;
  private final Map<Kind, Tally> tallies = new EnumMap<>(Kind.class);

  /** Whether malformed lines and failed checksums are worked around too, instead of refused. */
  final boolean salvaging;

  Damage(String file, Consumer<String> warnings, boolean salvaging) {
    this.file = file;
    this.warnings = warnings;
    this.salvaging = salvaging;
  }

  void count(Kind kind, long line) {
    Tally tally = tallies.computeIfAbsent(kind, unused -> new Tally());
    if (tally.count++ == 0) {
      tally.firstLine = line;
    }
  }

  boolean has(Kind kind) {
    return tallies.containsKey(kind);
  }

  void warn(String what) {
    warnings.accept(Messages.oneLine(file + ": " + what));
  }

  /** Rethrows the fault unless salvaging. Returns whether the entry has more lines to offer. */
  boolean survive(TraceException fault, LineReader lines) throws TraceException {
    if (salvaging && fault instanceof TraceException.BadLine) {
      count(Kind.MALFORMED, lines.lineNumber());
      return true;
    }
    if (salvaging && fault instanceof TraceException.Corrupt) {
      warnings.accept(fault.getMessage() + "; what was kept of it may be wrong");
      return false;
    }
    throw fault;
  }

  void reportCounts() {
    tallies.forEach(
        (kind, tally) ->
            warn(
                kind.before
                    + Units.count(tally.count, kind.noun)
                    + kind.after
                    + " (first at line "
                    + tally.firstLine
                    + ")"));
  }
}
