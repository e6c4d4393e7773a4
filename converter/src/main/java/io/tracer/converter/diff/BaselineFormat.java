package io.tracer.converter.diff;

import java.util.Locale;

/** The words of a baseline. {@code docs/diff.md} describes the format. */
public final class BaselineFormat {
  public static final String EXTENSION = ".calls";

  static final String HEADER = "trace2xes calls ";
  static final int VERSION = 2;

  static final String OPTION = "option ";
  static final String RECORDED = "recorded ";
  static final String GAP = "gap ";
  static final String MUTED = "muted ";
  static final String UNTRACED = "untraced ";
  static final String CASE = "case ";
  static final String CALLER = "  ";
  static final String CALLEE = "    ";

  /** Stands for {@link CallPair#CASE}. */
  static final String START = "(start)";

  /** A name is followed by this and its marks. In the name itself a colon is escaped. */
  static final String BEFORE_MARKS = ": ";

  static final String BETWEEN_MARKS = ", ";
  static final String RUNS = " runs";
  static final String CALLS = " calls";
  static final String HANDED_OFF = "handed off";
  static final String NO_OUTCOME = "cut off";
  static final String UNFINISHED = "unfinished";
  static final String TASK_PENDING = "task pending";
  static final String LOST_EVENTS = "lost events";

  private BaselineFormat() {}

  public static boolean isBaseline(String fileName) {
    return fileName.toLowerCase(Locale.ROOT).endsWith(EXTENSION);
  }
}
