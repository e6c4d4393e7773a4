package io.tracer.agent.write;

import io.tracer.agent.options.Options;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.segment.DefinedMethod;
import io.tracer.agent.write.segment.Segment;
import java.util.HashMap;
import java.util.Map;

/** Says once, when a trace has grown large, what fills it and which option would help. */
final class SizeWarning {
  private static final long LARGE_BYTES = 1_000_000_000L;

  private final boolean ownCodeOnly;
  private boolean isDue;

  SizeWarning(Options options) {
    ownCodeOnly = options.ownCodeOnly;
    isDue = options.keep == 0; // With keep, the user has bounded the size.
  }

  void check(Segment segment, long earlierBytes) {
    if (isDue && segment.writer.output().hasReached(LARGE_BYTES - earlierBytes)) {
      isDue = false;
      Console.line("warning: " + segment.file.path() + " has passed 1 GB" + advice(segment));
    }
  }

  private String advice(Segment segment) {
    Map<String, Long> byClass = new HashMap<>();
    long all = 0;
    long own = 0;
    String busiest = null;
    long most = 0;
    for (DefinedMethod method : segment.names.methods()) {
      String name = method.traced.owner.name.replace('/', '.');
      long calls = byClass.getOrDefault(name, 0L) + method.calls;
      byClass.put(name, calls);
      all += method.calls;
      own += method.own ? method.calls : 0;
      if (calls > most) {
        busiest = name;
        most = calls;
      }
    }
    if (busiest == null) {
      return "; limit=1g would stop it there";
    }
    String fills = "; " + 100 * most / all + "% of its calls are of " + busiest;
    return !ownCodeOnly && own < all / 2
        ? fills + ", and " + 100 * own / all + "% of own code: record just that with scope=app"
        : fills + ": record less with mute=1000 or exclude=" + busiest + ", or stop with limit=1g";
  }
}
