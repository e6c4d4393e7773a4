package io.tracer.converter.html;

import io.tracer.converter.log.Method;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the methods. Those with the same label in several inputs are one. */
final class Methods {
  /** Stands for a case, as if it were a method that makes the outermost calls. */
  final MethodStats cases = new MethodStats(0, null);

  private final MethodStats others = new MethodStats(1, null);
  private final List<MethodStats> all = new ArrayList<>(List.of(cases, others));
  private final Map<String, MethodStats> byLabel = new HashMap<>();
  private final int limit;
  private @Nullable MethodStats[] byIndex = new MethodStats[1024];

  Methods(int limit) {
    this.limit = limit;
  }

  MethodStats of(Method method) {
    if (method.index() >= byIndex.length) {
      byIndex = Arrays.copyOf(byIndex, 2 * method.index());
    }
    MethodStats stats = byIndex[method.index()];
    if (stats == null) {
      stats = byLabel(method);
      byIndex[method.index()] = stats;
    }
    return stats;
  }

  private MethodStats byLabel(Method method) {
    String label = method.label();
    MethodStats stats = byLabel.get(label);
    if (stats == null && byLabel.size() < limit) {
      stats = new MethodStats(all.size(), method);
      all.add(stats);
      byLabel.put(label, stats);
    }
    return stats == null ? others : stats;
  }

  void write(Json json) throws IOException {
    json.rows(
        "methods",
        all,
        stats -> {
          json.numbers(stats.calls, stats.total, stats.self, stats.longest);
          json.numbers(stats.thrown, stats.caught, stats.unmappedSteps);
          Method method = stats.method;
          if (method != null) {
            json.text(method.className()).text(method.name()).text(method.parameters());
          }
        });
  }
}
