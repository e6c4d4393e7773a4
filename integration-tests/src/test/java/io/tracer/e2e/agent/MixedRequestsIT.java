package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.HandOffTrees;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import org.deckfour.xes.model.XLog;
import org.deckfour.xes.model.XTrace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.callbacks.MixedRequests;
import programs.callbacks.Observant;

/**
 * Requests that leave callbacks and send items in random mixes of many ways. No step may be in
 * another's case, and each must be in its own unless its way cannot be followed for sure.
 */
class MixedRequestsIT {
  private static final int MIXED_ROUNDS = 40;

  @TempDir Path folder;

  @OnEachJdk
  void noStepIsEverInAnothersCase(Jdk jdk) throws Exception {
    assertFollowed(program(jdk).withDefaults("values").run());
  }

  @ParameterizedTest
  @ValueSource(strings = {"callsites", "objects=false", "objects=ids", "trigger=*#handle"})
  @Tag("slow")
  void norWithOtherOptions(String option) throws Exception {
    assertFollowed(program(Jdk.current()).withDefaults("values," + option).run());
  }

  @OnEachJdk
  @Tag("slow")
  void theHooksAroundCallbacksChangeNothingThatAProgramSees(Jdk jdk) throws Exception {
    Program program = Program.withLibraries(jdk, folder, Observant.class);

    assertThat(program.untraced().run().out())
        .contains("copied!", "NullPointerException", "NumberFormatException")
        .endsWith("null\ntrue\n");
    program.traceUnharmed("scope=app");
  }

  private Program program(Jdk jdk) throws Exception {
    Path library = folder.resolve("promises.jar");
    assertThat(
            ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                    System.out,
                    System.err,
                    "cf",
                    library.toString(),
                    "-C",
                    jdk.programs().toString(),
                    "programs/promises"))
        .isZero();
    String classPath =
        library
            + File.pathSeparator
            + Project.testClassPath()
                .replace(Project.PROGRAMS.toString(), jdk.programs().toString());
    return Program.of(
        jdk,
        folder,
        "-cp",
        classPath,
        MixedRequests.class.getName(),
        HandOffTrees.SEED,
        MIXED_ROUNDS);
  }

  private void assertFollowed(Command.Result run) throws Exception {
    Map<String, Integer> taken = new TreeMap<>();
    run.succeeded()
        .out()
        .lines()
        .map(line -> line.split(" ", 2))
        .forEach(words -> taken.put(words[0], Integer.parseInt(words[1])));
    Map<String, Integer> right = new TreeMap<>();
    List<String> misplaced = new ArrayList<>();
    XLog requests =
        Activities.convert(folder, "--case", "request", "--include", "*#handle:*#stepOf");
    for (XTrace request : requests) {
      String id = Activities.firstArguments(request, "handle").get(0);
      for (String step : Activities.firstArguments(request, "stepOf")) {
        if (step.startsWith(id + " ")) {
          right.merge(step.substring(id.length() + 1), 1, Integer::sum);
        } else {
          misplaced.add(step + " in " + id);
        }
      }
    }

    assertThat(misplaced).as("with seed %d", HandOffTrees.SEED).isEmpty();
    assertThat(right.remove("afterwards")).isEqualTo(requests.size());
    assertThat(taken).hasSizeGreaterThan(25);
    taken.keySet().removeIf(way -> way.endsWith("?"));
    assertThat(right).as("with seed %d", HandOffTrees.SEED).containsAllEntriesOf(taken);
    assertThat(Project.trace2xes(folder, "summary", "trace.zip").run().succeeded().out())
        .containsPattern("\\d+ runs of callbacks in no case");
  }
}
