package io.tracer.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tracer.benchmarks.Comparison.Measurement;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a request to the Spring Boot recipe costs, one after another on one connection. */
final class RequestBenchmarks {
  private static final int BATCH = 2000;
  private static final int WARM_UP_BATCHES = 60;
  private static final int TIMED_BATCHES = 41;
  private static final byte[] REQUEST =
      "GET /prices/tea HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".getBytes(US_ASCII);
  private static final String ANSWER = "tea costs 3";

  private RequestBenchmarks() {}

  static Comparison spring() {
    Comparison comparison =
        new Comparison("A request to the Spring Boot recipe", "µs")
            .add("untraced", () -> serve(List.of()))
            .add("tracer, scope=app", () -> serve(new Recorder.Tracer("scope=app").jvmOptions()));
    Recorder.Tracer.earlier("scope=app")
        .ifPresent(
            earlier -> comparison.add("the earlier tracer", () -> serve(earlier.jvmOptions())));
    return comparison;
  }

  private static Measurement serve(List<String> jvmOptions)
      throws IOException, InterruptedException {
    Launch.emptyFolder();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(StartUpBenchmarks.SPRING_SERVER);
    command.add("--server.tomcat.max-keep-alive-requests=-1");
    Process server =
        new ProcessBuilder(command)
            .directory(Launch.WORK.toFile())
            .redirectErrorStream(true)
            .start();
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), portOf(server))) {
      socket.setTcpNoDelay(true);
      return new Measurement(
          medianMicros(socket), "", jvmOptions.isEmpty() ? () -> "" : RequestBenchmarks::readBack);
    } finally {
      server.toHandle().destroy();
      server.waitFor();
    }
  }

  private static String readBack() throws IOException, InterruptedException {
    long calls = new Recorder.Tracer("").storedCalls();
    if (calls < 3L * BATCH * (WARM_UP_BATCHES + TIMED_BATCHES)) {
      throw new IOException("only " + calls + " calls were stored");
    }
    return calls + " calls";
  }

  private static int portOf(Process server) throws IOException {
    Pattern started = Pattern.compile("started on port (\\d+)");
    BufferedReader lines = server.inputReader();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      Matcher port = started.matcher(line);
      if (port.find()) {
        return Integer.parseInt(port.group(1));
      }
    }
    throw new EOFException("the server did not start");
  }

  private static double medianMicros(Socket socket) throws IOException {
    InputStream answers = new BufferedInputStream(socket.getInputStream());
    double[] micros = new double[WARM_UP_BATCHES + TIMED_BATCHES];
    for (int batch = 0; batch < micros.length; batch++) {
      long start = System.nanoTime();
      for (int i = 0; i < BATCH; i++) {
        socket.getOutputStream().write(REQUEST);
        awaitAnswer(answers);
      }
      micros[batch] = (System.nanoTime() - start) / 1e3 / BATCH;
    }
    Arrays.sort(micros, WARM_UP_BATCHES, micros.length);
    return micros[WARM_UP_BATCHES + TIMED_BATCHES / 2];
  }

  private static void awaitAnswer(InputStream answers) throws IOException {
    for (int matched = 0; matched < ANSWER.length(); ) {
      int next = answers.read();
      if (next < 0) {
        throw new EOFException("the server closed the connection");
      }
      matched = next == ANSWER.charAt(matched) ? matched + 1 : 0;
    }
  }
}
