package io.tracer.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The running Spring Boot recipe, and one connection to it. */
final class RecipeServer {
  private static final byte[] REQUEST =
      "GET /prices/tea HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".getBytes(US_ASCII);
  private static final String ANSWER = "tea costs 3";

  private final Process server;
  private final Socket socket;
  private final InputStream answers;

  RecipeServer(List<String> jvmOptions, Path folder) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmOptions);
    command.addAll(StartUpBenchmarks.SPRING_SERVER);
    command.add("--server.tomcat.max-keep-alive-requests=-1");
    server =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    socket = new Socket(InetAddress.getLoopbackAddress(), portOf(server));
    socket.setTcpNoDelay(true);
    answers = new BufferedInputStream(socket.getInputStream());
  }

  /** Sends requests one after another, and returns their mean time. */
  double microsEach(int requests) throws IOException {
    long start = System.nanoTime();
    for (int i = 0; i < requests; i++) {
      socket.getOutputStream().write(REQUEST);
      awaitAnswer();
    }
    return (System.nanoTime() - start) / 1e3 / requests;
  }

  void stop() throws IOException, InterruptedException {
    socket.close();
    server.toHandle().destroy();
    server.waitFor();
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

  private void awaitAnswer() throws IOException {
    for (int matched = 0; matched < ANSWER.length(); ) {
      int next = answers.read();
      if (next < 0) {
        throw new EOFException("the server closed the connection");
      }
      matched = next == ANSWER.charAt(matched) ? matched + 1 : 0;
    }
  }
}
