package com.acme.web;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A service that passes each order on. It takes the kind of its server, and the URLs of the next
 * services. A request such as {@code /order/okhttp/7} names the client to use, and its number.
 */
public final class Relay {
  private static final Set<String> REFUSED_ONCE = ConcurrentHashMap.newKeySet();

  private final Map<String, Clients.Client> clients = Clients.all();
  private final List<String> next;

  private Relay(List<String> next) {
    this.next = next;
    clients.put("upload", Relay::upload);
  }

  public static void main(String[] arguments) throws Exception {
    Relay relay = new Relay(List.of(arguments).subList(1, arguments.length));
    System.out.println("ports " + Servers.start(arguments[0], relay::answer) + ".");
    System.in.read();
    System.exit(0);
  }

  /** Returns the status. That of a redirect leads to {@link Servers#movedTo}. */
  int answer(String path) {
    String[] words = path.split("/");
    if (words[1].equals("moved")) {
      return 302;
    }
    if (words[1].equals("busy") && REFUSED_ONCE.add(path)) {
      return 503;
    }
    return visit(Integer.parseInt(words[3]), words[2]);
  }

  int visit(int number, String client) {
    int status = 200;
    for (String url : next) {
      try {
        String way =
            client.equals("upload")
                ? "order"
                : List.of("order", "order", "moved", "busy").get(number % 4);
        String path = "/" + way + "/" + client + "/" + number;
        int got;
        do {
          got =
              url.startsWith("grpc")
                  ? Grpc.call(url, "/order/" + client + "/" + number)
                  : clients.get(client).get(url + path);
        } while (got == 503);
        status = Math.max(status, got);
      } catch (Exception failure) {
        System.out.println(client + " failed at " + url + ": " + failure);
        status = 502;
      }
    }
    return status;
  }

  private static int upload(String url) throws IOException {
    java.net.HttpURLConnection connection =
        (java.net.HttpURLConnection) URI.create(url).toURL().openConnection();
    connection.setDoOutput(true);
    connection.setFixedLengthStreamingMode(1);
    try (OutputStream body = connection.getOutputStream()) {
      body.write(1);
    }
    connection.getInputStream().close();
    return connection.getResponseCode();
  }
}
