package io.tracer.e2e.support;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.EventType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.deckfour.xes.model.XEvent;
import org.deckfour.xes.model.XTrace;

/**
 * Compares the log of {@code programs.handoffs.RandomHandOffs} with what the program says it did.
 */
public final class HandOffTrees {
  /** Traces the whole program, so that tasks have calls of their own between the steps. */
  public static final String WHOLE_PROGRAM = "values=true,include=programs.*";

  /** Traces only the steps, so that a chain of hand-offs has links without any call. */
  public static final String ONLY_STEPS = "values=true,include=programs.handoffs.Work";

  /** {@code -Dhandoffs.seed=N} tries other trees. */
  public static final long SEED = Long.getLong("handoffs.seed", 2017);

  private record Place(String request, String parent) {}

  private record Step(String id, Place place, String mechanism) {
    static Step parse(String line) {
      String[] words = line.split(" ", 4);
      return new Step(words[0], new Place(words[1], words[2]), words[3]);
    }

    boolean isRequested() {
      return !place.request.equals("0");
    }

    List<Place> expectedPlaces() {
      return isRequested() ? List.of(place) : List.of();
    }
  }

  private HandOffTrees() {}

  /** Attaches to the program once its pools have threads, and before it runs the trees. */
  public static void attach(Jdk jdk, Path folder, Command.Running program, String options)
      throws Exception {
    program.awaitOutput("ready.");
    jdk.forAttaching()
        .java(folder, "-jar", Project.AGENT, "attach", program.process().pid())
        .with("out=trace.zip," + options)
        .run()
        .succeeded();
  }

  /**
   * Requires that each step of a request is once in that request's case, beneath the step that
   * handed it off, and that no other step is in any case. The trees must have used every mechanism.
   */
  public static void assertEveryStepIsInItsPlace(Path folder, String printed) throws Exception {
    List<Step> steps = linesAfter("step ", printed).stream().map(Step::parse).toList();
    Map<String, List<Place>> found = new HashMap<>();
    for (XTrace each :
        Activities.convert(
            folder, "--follow", "--case-method", "*.Work#request", "--include", "*.Work")) {
      addPlaces(each, found);
    }

    // A misplaced step takes its subtree along, so only the first on each branch is reported.
    Map<String, Boolean> isMisplaced = new HashMap<>(Map.of("0", false));
    Map<String, List<String>> faultsByMechanism = new TreeMap<>();
    for (Step step : steps) {
      List<Place> places = found.getOrDefault(step.id, List.of());
      isMisplaced.put(step.id, !places.equals(step.expectedPlaces()));
      if (isMisplaced.get(step.id) && !isMisplaced.get(step.place.parent)) {
        faultsByMechanism
            .computeIfAbsent(step.mechanism, mechanism -> new ArrayList<>())
            .add("step " + step.id + " is in " + places + ", not in " + step.expectedPlaces());
      }
    }
    assertThat(steps).filteredOn(Step::isRequested).hasSizeGreaterThan(steps.size() / 2);
    assertThat(faultsByMechanism.entrySet().stream().map(HandOffTrees::describe))
        .as("misplaced steps, with seed %d", SEED)
        .isEmpty();
    assertThat(Trace.checked(folder.resolve("trace.zip")).count(EventType.RETURN, "step"))
        .as("steps in the trace, those of no request too")
        .isEqualTo(steps.size());
    assertThat(steps.stream().map(Step::mechanism).collect(toSet()))
        .containsAll(linesAfter("mechanism ", printed));
  }

  private static List<String> linesAfter(String start, String printed) {
    return printed
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  private static void addPlaces(XTrace each, Map<String, List<Place>> found) {
    String request = Xes.value(each.get(0), "param1");
    Map<String, String> stepByInstance = new HashMap<>();
    stepByInstance.put(Xes.value(each.get(0), "concept:instance"), "0");
    for (XEvent event : each.subList(1, each.size())) {
      String id = Xes.value(event, "param1");
      stepByInstance.put(Xes.value(event, "concept:instance"), id);
      String parent = stepByInstance.get(Xes.value(event, "parentInstance"));
      found.computeIfAbsent(id, step -> new ArrayList<>()).add(new Place(request, parent));
    }
  }

  private static String describe(Map.Entry<String, List<String>> faults) {
    List<String> all = faults.getValue();
    return faults.getKey() + ": " + all.size() + " times, as " + all.get(0);
  }
}
