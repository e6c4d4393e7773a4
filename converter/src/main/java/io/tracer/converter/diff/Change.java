package io.tracer.converter.diff;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.text.Units;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One way in which the calls of a pair differ in a case.
 *
 * @param route the way from the case's outermost call down to the callee
 * @param before null if the pair appeared
 * @param after null if it vanished
 */
public record Change(
    Kind kind,
    CallPair pair,
    CallRoute route,
    @Nullable PairFigures before,
    @Nullable PairFigures after) {
  /** With every path whole, the output for a changed chain would grow with its depth squared. */
  private static final int LONGEST_PATH = 500;

  /** A pair that is on both sides can have the last two at once. */
  public enum Kind {
    APPEARED('+'),
    VANISHED('-'),
    OUTCOME('!'),
    MULTIPLIED('*');

    public final char sign;

    Kind(char sign) {
      this.sign = sign;
    }

    /** Returns its name in JSON. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns the methods of its route. Of a very long one, {@code ...} stands for the outer part.
   */
  public List<String> path() {
    return route.lastMethods(LONGEST_PATH);
  }

  /** Returns the figures of the later side that has the pair. */
  public PairFigures figures() {
    return after != null ? after : requireNonNull(before);
  }

  /** Returns text such as {@code now threw a.B; before returned}. */
  public String describe() {
    if (before == null || after == null) {
      return describeAlone(figures());
    }
    return kind == Kind.OUTCOME
        ? "now " + outcomes(after) + "; before " + outcomes(before)
        : "now " + callsAndTime(after) + "; before " + callsAndTime(before);
  }

  private static String describeAlone(PairFigures figures) {
    boolean remarkable = !List.of(PairFigures.RETURNED).containsAll(figures.outcomes());
    return callsAndTime(figures) + (remarkable ? ", " + outcomes(figures) : "");
  }

  private static String callsAndTime(PairFigures figures) {
    return Units.count(figures.calls, "call")
        + (figures.nanos < 0 ? "" : " in " + Units.duration(figures.nanos));
  }

  private static String outcomes(PairFigures figures) {
    return figures.outcomes().isEmpty() ? "was cut off" : String.join(" or ", figures.outcomes());
  }
}
