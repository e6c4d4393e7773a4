package io.tracer.benchmarks;

import io.tracer.benchmarks.Comparison.Measurement;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a request to the Spring Boot recipe costs. The differences are smaller than a machine's
 * drift, so all contenders' servers are up at once, and take short turns.
 */
final class RequestBenchmarks {
  private static final int TURN = 500;
  private static final int WARM_UP_TURNS = 160;
  private static final int TIMED_TURNS = 161;
  private static final int TRACER = 1;

  private final List<List<String>> contenders = new ArrayList<>();
  private double[] lastMedians = {};

  private RequestBenchmarks() {}

  static Comparison spring() {
    RequestBenchmarks turns = new RequestBenchmarks();
    Comparison comparison = new Comparison("A request to the Spring Boot recipe", "µs");
    turns.enter(comparison, "untraced", List.of());
    turns.enter(comparison, "tracer, scope=app", new Recorder.Tracer("scope=app").jvmOptions());
    Recorder.Tracer.earlier("scope=app")
        .ifPresent(earlier -> turns.enter(comparison, "the earlier tracer", earlier.jvmOptions()));
    return comparison;
  }

  private void enter(Comparison comparison, String name, List<String> jvmOptions) {
    int index = contenders.size();
    contenders.add(jvmOptions);
    comparison.add(
        name,
        () -> {
          if (index == 0) {
            lastMedians = measureAll();
          }
          return new Measurement(
              lastMedians[index], "", index == TRACER ? RequestBenchmarks::readBack : () -> "");
        });
  }

  private double[] measureAll() throws IOException, InterruptedException {
    Launch.emptyFolder();
    List<RecipeServer> servers = new ArrayList<>();
    double[][] micros = new double[contenders.size()][WARM_UP_TURNS + TIMED_TURNS];
    try {
      for (int i = 0; i < micros.length; i++) {
        Path folder = i == TRACER ? Launch.WORK : Files.createTempDirectory(Launch.WORK, "peer");
        servers.add(new RecipeServer(contenders.get(i), folder));
      }
      for (int turn = 0; turn < WARM_UP_TURNS + TIMED_TURNS; turn++) {
        for (int i = 0; i < micros.length; i++) {
          // In changing order, since a server's writer may still be busy in the next one's turn.
          int next = turn % 2 == 0 ? i : micros.length - 1 - i;
          micros[next][turn] = servers.get(next).microsEach(TURN);
        }
      }
    } finally {
      for (RecipeServer server : servers) {
        server.stop();
      }
    }
    return Arrays.stream(micros).mapToDouble(RequestBenchmarks::medianAfterWarmUp).toArray();
  }

  private static double medianAfterWarmUp(double[] micros) {
    Arrays.sort(micros, WARM_UP_TURNS, micros.length);
    return micros[WARM_UP_TURNS + TIMED_TURNS / 2];
  }

  private static String readBack() throws IOException, InterruptedException {
    long calls = new Recorder.Tracer("").storedCalls();
    if (calls < 3L * TURN * (WARM_UP_TURNS + TIMED_TURNS)) {
      throw new IOException("only " + calls + " calls were stored");
    }
    return calls + " calls";
  }
}
