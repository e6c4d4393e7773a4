package com.acme.web;

import com.sun.net.httpserver.HttpServer;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;
import java.util.function.ToIntFunction;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;
import org.apache.coyote.http2.Http2Protocol;
import org.apache.tomcat.util.net.SSLHostConfig;
import org.apache.tomcat.util.net.SSLHostConfigCertificate;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.HttpProtocol;

/** Serves a function from paths to statuses. */
final class Servers {
  private Servers() {}

  /** Returns the ports: Tomcat's second has TLS, and Netty's second is gRPC's. */
  static String start(String kind, ToIntFunction<String> service) throws Exception {
    return switch (kind) {
      case "jdk" -> jdk(service);
      case "tomcat" -> tomcat(service);
      default -> netty(service) + " " + Grpc.serve(service);
    };
  }

  static String movedTo(String path) {
    return path.replace("moved", "order");
  }

  private static String jdk(ToIntFunction<String> service) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 100);
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          exchange.getRequestBody().readAllBytes();
          exchange.getResponseHeaders().add("Location", movedTo(path));
          exchange.sendResponseHeaders(service.applyAsInt(path), -1);
          exchange.close();
        });
    server.start();
    return Integer.toString(server.getAddress().getPort());
  }

  private static String tomcat(ToIntFunction<String> service) throws Exception {
    Tomcat tomcat = new Tomcat();
    Connector plain = connector();
    Connector secure = connector();
    SSLHostConfig tls = new SSLHostConfig();
    SSLHostConfigCertificate certificate =
        new SSLHostConfigCertificate(tls, SSLHostConfigCertificate.Type.UNDEFINED);
    certificate.setCertificateKeystoreFile(System.getProperty("javax.net.ssl.trustStore"));
    certificate.setCertificateKeystorePassword(
        System.getProperty("javax.net.ssl.trustStorePassword"));
    tls.addCertificate(certificate);
    tls.setTruststoreFile(null);
    secure.addSslHostConfig(tls);
    secure.setProperty("SSLEnabled", "true");
    secure.setScheme("https");
    tomcat.setConnector(plain);
    tomcat.setConnector(secure);
    Tomcat.addServlet(
            tomcat.addContext("", null),
            "relay",
            new HttpServlet() {
              @Override
              protected void service(HttpServletRequest request, HttpServletResponse response) {
                response.setHeader("Location", movedTo(request.getRequestURI()));
                response.setHeader("Retry-After", "0");
                response.setStatus(service.applyAsInt(request.getRequestURI()));
              }
            })
        .addMapping("/");
    tomcat.start();
    return plain.getLocalPort() + " " + secure.getLocalPort();
  }

  private static Connector connector() {
    Connector connector = new Connector();
    connector.setPort(0);
    connector.setProperty("address", "127.0.0.1");
    connector.setProperty("maxKeepAliveRequests", "7");
    connector.addUpgradeProtocol(new Http2Protocol());
    return connector;
  }

  private static int netty(ToIntFunction<String> service) {
    return reactor.netty.http.server.HttpServer.create()
        .host("127.0.0.1")
        .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
        .handle(
            (request, response) ->
                Mono.fromCallable(() -> service.applyAsInt(request.uri()))
                    .subscribeOn(Schedulers.boundedElastic())
                    .flatMap(
                        status ->
                            response
                                .status(status)
                                .header("Location", movedTo(request.uri()))
                                .send()))
        .bindNow()
        .port();
  }
}
