import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Takes orders, and asks the warehouse twice for each. Its arguments are its port and that one's. */
public class Front {
  private final HttpClient client = HttpClient.newHttpClient();
  private final String warehouse;

  Front(String warehouse) {
    this.warehouse = warehouse;
  }

  public static void main(String[] ports) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(ports[0])), 0);
    server.createContext("/orders", new Front("http://127.0.0.1:" + ports[1])::order);
    server.start();
    System.out.println("listening on port " + server.getAddress().getPort() + ".");
  }

  void order(HttpExchange exchange) throws IOException {
    String item = exchange.getRequestURI().getPath().substring("/orders".length());
    boolean isSold = ask("/stock" + item) && ask("/reservations" + item);
    exchange.sendResponseHeaders(isSold ? 204 : 409, -1);
    exchange.close();
  }

  boolean ask(String path) throws IOException {
    HttpRequest request = HttpRequest.newBuilder(URI.create(warehouse + path)).build();
    try {
      return client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode() == 204;
    } catch (InterruptedException stopped) {
      throw new IOException(stopped);
    }
  }
}
