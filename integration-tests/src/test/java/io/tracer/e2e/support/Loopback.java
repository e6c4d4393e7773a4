package io.tracer.e2e.support;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** A client of a server that a test has started on this machine. */
public final class Loopback {
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final int port;

  /** Takes the port from what the server printed: the number after the words. */
  public Loopback(String printed, String words) {
    port = Integer.parseInt(printed.replaceFirst("(?s).*" + words + " (\\d+).*", "$1"));
  }

  /** Returns the status and the body, such as {@code 200 hello}. */
  public String send(String method, String path) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .timeout(Command.PATIENCE)
            .build();
    HttpResponse<String> response = client.send(request, HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body().strip();
  }

  public String get(String path) throws IOException, InterruptedException {
    return send("GET", path);
  }
}
