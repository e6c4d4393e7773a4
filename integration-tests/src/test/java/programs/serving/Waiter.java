package programs.serving;

import com.sun.net.httpserver.Filter;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A server with a filter, whose handler leaves the answer to a pool. One path waits for another.
 */
public final class Waiter {
  private static final ExecutorService POOL = Executors.newCachedThreadPool();
  private static final CompletableFuture<String> BELL = new CompletableFuture<>();

  static final class Door extends Filter {
    @Override
    public void doFilter(HttpExchange exchange, Chain chain) throws IOException {
      chain.doFilter(exchange);
    }

    @Override
    public String description() {
      return "door";
    }
  }

  public static void main(String[] arguments) throws IOException {
    HttpServer server = HttpServer.create(Menu.freePort(), 0);
    server.createContext("/order", Waiter::order).getFilters().add(new Door());
    server.start();
    Menu.serveUntilInputEnds(server.getAddress().getPort());
    server.stop(0);
    POOL.shutdown();
  }

  static void order(HttpExchange exchange) {
    POOL.execute(() -> serve(exchange));
  }

  static void serve(HttpExchange exchange) {
    String path = exchange.getRequestURI().getPath();
    if (path.endsWith("wait")) {
      System.out.println("waiting");
      BELL.join();
    } else if (path.endsWith("ring")) {
      BELL.complete("");
    }
    try {
      exchange.sendResponseHeaders(202, -1);
      exchange.close();
    } catch (IOException gone) {
      throw new UncheckedIOException(gone);
    }
  }
}
