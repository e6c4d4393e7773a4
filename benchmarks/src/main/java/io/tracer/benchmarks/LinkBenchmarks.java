package io.tracer.benchmarks;

import io.tracer.benchmarks.Comparison.Measurement;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What {@code --link} adds to a conversion. Nearly every call in the example is an end of a link.
 */
final class LinkBenchmarks {
  private static final int ORDERS = 30_000;

  private boolean hasRecorded;

  private LinkBenchmarks() {}

  static Comparison twoServices() {
    LinkBenchmarks benchmark = new LinkBenchmarks();
    return new Comparison(
            "Converting the two-service example's 30,000 orders to XES, whole process", "s")
        .add("unlinked", () -> benchmark.convert("--follow"))
        .add("with --link", () -> benchmark.convert("--link"));
  }

  private Measurement convert(String option) throws IOException, InterruptedException {
    if (!hasRecorded) {
      record();
      hasRecorded = true;
    }
    Launch launch =
        Launch.trace2xes(
            option,
            "--case",
            "request",
            "--profile",
            "activities",
            "Front.zip",
            "Back.zip",
            "orders.xes");
    if (launch.output.contains("no other end")) {
      throw new IOException(launch.output);
    }
    return new Measurement(launch.seconds, "");
  }

  private static void record() throws IOException, InterruptedException {
    Launch.emptyFolder();
    Path sources = Launch.ROOT.resolve("examples/recipes/two-services");
    Launch unused =
        new Launch(
            "javac",
            List.of(
                "-d",
                ".",
                sources.resolve("Front.java").toString(),
                sources.resolve("Back.java").toString()),
            Map.of());
    List<Process> services = new ArrayList<>();
    try {
      String port = start(services, "Front", start(services, "Back", ""));
      for (int order = 0; order < ORDERS; order++) {
        HttpURLConnection request =
            (HttpURLConnection)
                URI.create("http://127.0.0.1:" + port + "/orders/" + order)
                    .toURL()
                    .openConnection();
        request.getInputStream().close();
      }
    } finally {
      for (Process service : services) {
        service.toHandle().destroy();
        service.waitFor();
      }
    }
  }

  /** Returns its port. */
  private static String start(List<Process> services, String name, String nextPort)
      throws IOException {
    String agent =
        "-javaagent:"
            + Launch.ROOT.resolve("agent/target/tracer.jar")
            + "=scope=app,external,out="
            + name
            + ".zip";
    Process service =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                agent,
                "-cp",
                ".",
                name,
                "0",
                nextPort)
            .directory(Launch.WORK.toFile())
            .start();
    services.add(service);
    return String.valueOf(service.inputReader().readLine()).replaceAll("\\D", "");
  }
}
