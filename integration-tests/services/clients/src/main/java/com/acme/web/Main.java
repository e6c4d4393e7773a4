package com.acme.web;

import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Has each client fetch from a server of its own, from several threads at once. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 100);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          exchange.getResponseHeaders().add("Location", "/stock/1");
          exchange.sendResponseHeaders(
              path.startsWith("/moved") ? 302 : path.startsWith("/stock") ? 200 : 404, 2);
          exchange.getResponseBody().write(new byte[] {'o', 'k'});
          exchange.close();
        });
    server.start();
    String base = "http://127.0.0.1:" + server.getAddress().getPort();
    // A bound socket that does not listen refuses connections, and nobody else can take its port.
    Socket deaf = new Socket();
    deaf.bind(new InetSocketAddress("127.0.0.1", 0));
    List<Callable<String>> work = new ArrayList<>();
    Clients.all()
        .forEach(
            (name, client) -> {
              for (int number = 100; number < 110; number++) {
                String path = "/stock/" + number;
                work.add(() -> fetch(name, path, client, base));
              }
              work.add(() -> fetch(name, "/moved", client, base));
              work.add(() -> fetch(name, "/missing", client, base));
              work.add(
                  () -> fetch(name, "/refused", client, "http://127.0.0.1:" + deaf.getLocalPort()));
            });
    for (Future<String> result : Executors.newFixedThreadPool(6).invokeAll(work)) {
      System.out.println(result.get());
    }
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      giveUp("http://127.0.0.1:" + silent.getLocalPort() + "/slow");
    }
    System.exit(0);
  }

  static void giveUp(String url) {
    reactor.netty.http.client.HttpClient.create().get().uri(url).response().subscribe().dispose();
  }

  static String fetch(String name, String path, Clients.Client client, String base) {
    try {
      return name + " " + path + " " + client.get(base + path + "?token=hush" + "hush");
    } catch (Exception failure) {
      return name + " " + path + " failed";
    }
  }
}
