package com.acme.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import okhttp3.Cache;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** An interceptor chooses OkHttp's host, and its cache answers. The server prints what it gets. */
public final class Cached {
  private Cached() {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", Cached::answer);
    server.start();
    OkHttpClient client =
        new OkHttpClient.Builder()
            .cache(new Cache(new File(arguments[0]), 1 << 20))
            .addInterceptor(
                chain -> {
                  HttpUrl.Builder url = chain.request().url().newBuilder().host("127.0.0.1");
                  url.port(server.getAddress().getPort());
                  return chain.proceed(chain.request().newBuilder().url(url.build()).build());
                })
            .build();
    for (String path : new String[] {"rates", "rates", "rates", "moved"}) {
      fetch(client, path);
    }
    server.stop(0);
    client.connectionPool().evictAll();
  }

  static void fetch(OkHttpClient client, String path) throws IOException {
    Request request = new Request.Builder().url("http://nowhere.invalid/" + path).build();
    try (Response response = client.newCall(request).execute()) {
      response.body().string();
    }
  }

  private static void answer(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    System.out.println(path + " " + exchange.getRequestHeaders().containsKey("traceparent"));
    exchange.getResponseHeaders().add("Cache-Control", "max-age=600");
    exchange.getResponseHeaders().add("Location", "/prices");
    exchange.sendResponseHeaders(path.equals("/moved") ? 302 : 200, -1);
    exchange.close();
  }
}
