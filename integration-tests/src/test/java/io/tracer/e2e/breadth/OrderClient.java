package io.tracer.e2e.breadth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.tracer.e2e.support.Command;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Sends orders to a {@link Service}, each with a name of its own, and plays the stock that some
 * ask.
 */
final class OrderClient implements AutoCloseable {
  private static final int AT_ONCE = 20;

  /** The path of each order that was sent, by its name. */
  final Map<String, String> sent = new HashMap<>();

  private final int port;
  private final HttpServer stock =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  OrderClient(int port) throws IOException {
    this.port = port;
    stock.createContext(
        "/",
        exchange -> {
          byte[] name = exchange.getRequestURI().getPath().substring(1).getBytes(UTF_8);
          exchange.sendResponseHeaders(200, name.length);
          exchange.getResponseBody().write(name);
          exchange.close();
        });
    stock.start();
  }

  /** The second round finds the connections alive. A server that lacks HTTP/2 declines it. */
  void sendAtOnce(HttpClient.Version version, String path) {
    HttpClient client = newClient(version);
    sendThrough(() -> client, version == HttpClient.Version.HTTP_2 ? 1 : AT_ONCE, path);
    sendThrough(() -> client, AT_ONCE, path);
  }

  /** Uses no connection twice. */
  void sendAtOnceOnNewConnections(HttpClient.Version version, String path) {
    sendThrough(() -> newClient(version), AT_ONCE, path);
  }

  /** Sends several in one go on one connection, without waiting for their answers. */
  void sendPipelined(String path) throws IOException {
    List<String> names = List.of(next(path), next(path), next(path), next(path));
    StringBuilder requests = new StringBuilder();
    names.forEach(
        name ->
            requests.append(
                "GET /"
                    + path
                    + "/"
                    + name
                    + " HTTP/1.1\r\nHost: 127.0.0.1\r\nstock: "
                    + stockUrl()
                    + "\r\n\r\n"));
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout((int) Command.PATIENCE.toMillis());
      socket.getOutputStream().write(requests.toString().getBytes(UTF_8));
      StringBuilder answers = new StringBuilder();
      while (answers.indexOf(names.get(names.size() - 1)) < 0) {
        int next = socket.getInputStream().read();
        assertThat(next).as("after %s", answers).isNotNegative();
        answers.append((char) next);
      }
    }
  }

  /** Returns the status of the answer. */
  int sendBadOrder() throws Exception {
    return newClient(HttpClient.Version.HTTP_1_1)
        .send(request("orders", "bad"), HttpResponse.BodyHandlers.discarding())
        .statusCode();
  }

  @Override
  public void close() {
    stock.stop(0);
  }

  private void sendThrough(Supplier<HttpClient> clients, int orders, String path) {
    Map<String, CompletableFuture<HttpResponse<String>>> answers = new HashMap<>();
    for (int i = 0; i < orders; i++) {
      String name = next(path);
      answers.put(
          name, clients.get().sendAsync(request(path, name), HttpResponse.BodyHandlers.ofString()));
    }
    answers.forEach((name, answer) -> assertThat(answer.join().body()).isEqualTo(name));
  }

  private static HttpClient newClient(HttpClient.Version version) {
    return HttpClient.newBuilder().version(version).proxy(HttpClient.Builder.NO_PROXY).build();
  }

  private String next(String path) {
    String name = "o" + sent.size() + "x";
    sent.put(name, path);
    return name;
  }

  private HttpRequest request(String path, String name) {
    return HttpRequest.newBuilder(
            URI.create("http://127.0.0.1:" + port + "/" + path + "/" + name + "?token=hush"))
        .header("stock", stockUrl())
        .timeout(Command.PATIENCE)
        .build();
  }

  private String stockUrl() {
    return "http://127.0.0.1:" + stock.getAddress().getPort() + "/";
  }
}
