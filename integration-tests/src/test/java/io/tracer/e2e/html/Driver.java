package io.tracer.e2e.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.tracer.e2e.support.Command;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A WebDriver session with the installed Chromium. Plain HTTP, so nothing is ever downloaded. */
final class Driver implements AutoCloseable {
  private static final Optional<Path> DRIVER = onPath("chromedriver");
  private static final Optional<Path> CHROMIUM =
      onPath("chromium", "chromium-browser", "google-chrome");
  private static final String STARTED = "started successfully on port ";

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final Command.Running process;
  private String address;

  /** Skips the test where there is no browser. */
  static void assumeInstalled() {
    String message =
        "Skipping the test of the HTML page: it needs chromium and chromedriver on PATH";
    if (!isInstalled()) {
      System.err.println(message);
    }
    assumeTrue(isInstalled(), message);
  }

  private static boolean isInstalled() {
    return DRIVER.isPresent() && CHROMIUM.isPresent();
  }

  Driver(Path folder) throws IOException, InterruptedException {
    process = new Command(folder, DRIVER.orElseThrow()).with("--port=0").start();
    try {
      String port =
          process.awaitOutput(STARTED).replaceFirst("(?s).*" + STARTED + "(\\d+).*", "$1");
      address = "http://127.0.0.1:" + port + "/session";
      JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", capabilities())));
      address += "/" + session.getAsJsonObject().get("sessionId").getAsString();
    } catch (IOException | RuntimeException | AssertionError failure) {
      process.close();
      throw failure;
    }
  }

  private static Map<String, Object> capabilities() {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--headless",
                "--window-size=1360,1000",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root otherwise.
      arguments.add("--no-sandbox");
    }
    return Map.of(
        "goog:chromeOptions",
        Map.of("binary", CHROMIUM.orElseThrow().toString(), "args", arguments),
        "goog:loggingPrefs",
        Map.of("browser", "ALL", "performance", "ALL"));
  }

  private static Optional<Path> onPath(String... names) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  JsonElement post(String command, Map<String, ?> body) throws IOException, InterruptedException {
    return send("POST", command, new Gson().toJson(body));
  }

  private JsonElement send(String method, String command, String body)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + command))
            .timeout(Duration.ofMinutes(2))
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    assertThat(response.statusCode())
        .as("%s %s: %s", command, body, response.body())
        .isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
  }

  @Override
  public void close() throws IOException {
    try (process) {
      send("DELETE", "", "");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
