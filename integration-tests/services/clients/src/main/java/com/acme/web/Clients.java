package com.acme.web;

import feign.Feign;
import feign.FeignException;
import feign.RequestLine;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.apache.hc.client5.http.async.methods.SimpleRequestBuilder;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.impl.async.CloseableHttpAsyncClient;
import org.apache.hc.client5.http.impl.async.HttpAsyncClients;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.http.util.EntityUtils;
import retrofit2.Retrofit;
import retrofit2.http.GET;
import retrofit2.http.Url;

/** One way to fetch a URL with each client library. All follow redirects. */
final class Clients {
  /** Returns the status. */
  interface Client {
    int get(String url) throws Exception;
  }

  interface FeignStock {
    @RequestLine("GET")
    String fetch(URI url);
  }

  interface RetrofitStock {
    @GET
    retrofit2.Call<ResponseBody> fetch(@Url String url);
  }

  private Clients() {}

  static Map<String, Client> all() {
    Map<String, Client> all = new LinkedHashMap<>();
    addJdk(all);
    addOkHttp(all);
    addApache4(all);
    addApache5(all);
    reactor.netty.http.client.HttpClient reactive =
        reactor.netty.http.client.HttpClient.create().followRedirect(true);
    all.put(
        "reactor",
        url ->
            reactive
                .get()
                .uri(url)
                .responseSingle(
                    (head, body) ->
                        body.asString().defaultIfEmpty("").map(text -> head.status().code()))
                .block());
    return all;
  }

  private static void addJdk(Map<String, Client> all) {
    all.put(
        "connection",
        url -> {
          HttpURLConnection connection =
              (HttpURLConnection) URI.create(url).toURL().openConnection();
          connection.connect();
          int status = connection.getResponseCode();
          try (InputStream body =
              status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
            if (body != null) {
              body.readAllBytes();
            }
          }
          return status;
        });
    HttpClient client = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();
    all.put(
        "jdk",
        url ->
            client
                .send(
                    HttpRequest.newBuilder(URI.create(url)).build(),
                    HttpResponse.BodyHandlers.ofString())
                .statusCode());
    all.put(
        "jdk-async",
        url ->
            client
                .sendAsync(
                    HttpRequest.newBuilder(URI.create(url)).build(),
                    HttpResponse.BodyHandlers.discarding())
                .get()
                .statusCode());
    FeignStock stock =
        Feign.builder()
            .retryer(feign.Retryer.NEVER_RETRY)
            .target(feign.Target.EmptyTarget.create(FeignStock.class));
    all.put(
        "feign",
        url -> {
          try {
            stock.fetch(URI.create(url));
            return 200;
          } catch (FeignException.NotFound missing) {
            return 404;
          } catch (FeignException.ServiceUnavailable | feign.RetryableException busy) {
            if (busy.status() != 503) {
              throw busy;
            }
            return 503;
          }
        });
  }

  private static void addOkHttp(Map<String, Client> all) {
    OkHttpClient client = new OkHttpClient();
    all.put(
        "okhttp",
        url -> statusOf(client.newCall(new Request.Builder().url(url).build()).execute()));
    all.put(
        "okhttp-async",
        url -> {
          CompletableFuture<Integer> status = new CompletableFuture<>();
          client
              .newCall(new Request.Builder().url(url).build())
              .enqueue(
                  new Callback() {
                    @Override
                    public void onResponse(Call call, Response response) throws IOException {
                      status.complete(statusOf(response));
                    }

                    @Override
                    public void onFailure(Call call, IOException failure) {
                      status.completeExceptionally(failure);
                    }
                  });
          return status.get();
        });
    RetrofitStock retrofit =
        new Retrofit.Builder()
            .baseUrl("http://127.0.0.1/")
            .client(client)
            .build()
            .create(RetrofitStock.class);
    all.put("retrofit", url -> retrofit.fetch(url).execute().code());
  }

  private static int statusOf(Response response) throws IOException {
    try (response) {
      response.body().string();
      return response.code();
    }
  }

  private static void addApache4(Map<String, Client> all) {
    var client = org.apache.http.impl.client.HttpClients.createSystem();
    all.put(
        "apache4",
        url ->
            client.execute(
                new org.apache.http.client.methods.HttpGet(url),
                response -> {
                  EntityUtils.consume(response.getEntity());
                  return response.getStatusLine().getStatusCode();
                }));
    var asynchronous = org.apache.http.impl.nio.client.HttpAsyncClients.createSystem();
    asynchronous.start();
    all.put(
        "apache4-async",
        url ->
            asynchronous
                .execute(new org.apache.http.client.methods.HttpGet(url), null)
                .get()
                .getStatusLine()
                .getStatusCode());
  }

  private static void addApache5(Map<String, Client> all) {
    CloseableHttpClient client = HttpClients.createSystem();
    all.put("apache5", url -> client.execute(new HttpGet(url), response -> response.getCode()));
    CloseableHttpAsyncClient asynchronous = HttpAsyncClients.createSystem();
    asynchronous.start();
    all.put(
        "apache5-async",
        url -> asynchronous.execute(SimpleRequestBuilder.get(url).build(), null).get().getCode());
  }
}
