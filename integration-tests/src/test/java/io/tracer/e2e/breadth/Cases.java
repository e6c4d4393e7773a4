package io.tracer.e2e.breadth;

import io.tracer.e2e.support.Xes;
import java.util.List;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;

/** Reduces a log to what the recipes promise. */
final class Cases {
  private Cases() {}

  /** Returns the names of the methods that each case calls, in order and joined by spaces. */
  static List<String> calls(XLog log) {
    return log.stream().map(Cases::calls).toList();
  }

  private static String calls(XTrace each) {
    return String.join(
        " ",
        each.stream()
            .filter(event -> "call".equals(Xes.value(event, "swevent:type")))
            .map(event -> Xes.value(event, "swevent:callee-method"))
            .toList());
  }
}
