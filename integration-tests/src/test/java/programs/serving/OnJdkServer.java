package programs.serving;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.NoSuchElementException;

/** A handler that is a class, and one that is a method reference. */
public final class OnJdkServer {
  static final class Tea implements HttpHandler {
    @Override
    public void handle(HttpExchange exchange) throws IOException {
      answer(exchange, Menu.priceOf("tea"));
    }
  }

  public static void main(String[] arguments) throws IOException {
    HttpServer server = HttpServer.create(Menu.freePort(), 0);
    server.createContext("/tea", new Tea());
    server.createContext("/soup", OnJdkServer::soup);
    server.start();
    Menu.serveUntilInputEnds(server.getAddress().getPort());
    server.stop(0);
  }

  static void soup(HttpExchange exchange) throws IOException {
    try {
      answer(exchange, Menu.priceOf("soup"));
    } catch (NoSuchElementException missing) {
      answer(exchange, Menu.apologize());
    }
  }

  static void answer(HttpExchange exchange, String text) throws IOException {
    try (exchange) {
      exchange.sendResponseHeaders(200, text.length());
      exchange.getResponseBody().write(text.getBytes(UTF_8));
    }
  }
}
