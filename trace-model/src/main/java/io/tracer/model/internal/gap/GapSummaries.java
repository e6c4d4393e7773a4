package io.tracer.model.internal.gap;

import io.tracer.model.internal.text.Units;
import java.util.List;

/** Words several gaps at once, for the agent's line at exit and for the converter's notes. */
public final class GapSummaries {
  private GapSummaries() {}

  /** Takes the first few names. */
  public static String untracedAtExit(List<String> named, long all) {
    long more = all - named.size();
    return "untraced in whole or part: "
        + String.join(", ", named)
        + (more > 0 ? " and " + more + " more (see trace2xes summary)" : "");
  }

  public static String mutedAtExit(long calls, long methods) {
    return "mute left out "
        + Units.count(calls, "call")
        + " of "
        + Units.count(methods, "method")
        + " (see trace2xes summary)";
  }

  public static String untracedNote(long count) {
    return Units.count(count)
        + " of its classes or methods ran untraced in whole or part; trace2xes summary names them";
  }

  /** Takes the first few names. */
  public static String mutedNote(List<String> named, long all) {
    long more = all - named.size();
    return "the later calls of "
        + Units.count(all, "muted method")
        + " are missing: "
        + String.join(", ", named)
        + (more > 0 ? ", and " + Units.count(more) + " more that trace2xes summary names" : "");
  }

  public static String triggerNote(String patterns) {
    return "only calls beneath trigger=" + patterns + " were recorded";
  }

  public static String sampleNote(String sample) {
    return "only 1 in " + sample + " triggering calls was recorded (sample=" + sample + ")";
  }
}
