import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;

/** A warehouse that has everything. Its argument is its port. */
public class Back {
  public static void main(String[] ports) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(ports[0])), 0);
    server.createContext("/stock", Back::count);
    server.createContext("/reservations", Back::reserve);
    server.start();
    System.out.println("listening on port " + server.getAddress().getPort() + ".");
  }

  static void count(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(204, -1);
    exchange.close();
  }

  static void reserve(HttpExchange exchange) throws IOException {
    exchange.sendResponseHeaders(204, -1);
    exchange.close();
  }
}
