package io.tracer.e2e.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deckfour.xes.model.XTrace;

/** Reads a trace of {@code programs.queues.Turns}, recorded with values. */
public final class StepsInRequests {
  private StepsInRequests() {}

  /**
   * Requires that no step is in another's request, and returns how many of each kind are in their
   * own.
   */
  public static Map<String, Integer> countByKind(Path folder) throws Exception {
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (XTrace request :
        Activities.convert(folder, "--case-method", "*.Turns#handle", "--follow")) {
      String name = Activities.firstArguments(request, "handle").get(0);
      List<String> steps = Activities.firstArguments(request, "stepOf");
      assertThat(steps).as("the steps in %s", name).allMatch(name::equals);
      assertThat(Activities.firstArguments(request, "report")).isEmpty();
      counts.merge(name.substring(0, name.indexOf(' ')), steps.size(), Integer::sum);
    }
    return counts;
  }
}
