package programs.serving;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;

/** Asks itself with a token in the path, and names threads after that request. */
public final class Gossip {
  private static final String TOKEN = "hush7Xq2";

  private Gossip() {}

  public static void main(String[] arguments) throws Exception {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/reset", Gossip::reset);
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/reset/" + TOKEN;
    Thread.currentThread().setName("fetching " + url);
    URI.create(url).toURL().openConnection(Proxy.NO_PROXY).getInputStream().close();
    server.stop(0);
  }

  static void reset(HttpExchange exchange) throws IOException {
    Thread.currentThread().setName("serving hush");
    new Thread(Gossip::mail, "mail-" + TOKEN).start();
    exchange.sendResponseHeaders(204, -1);
    exchange.close();
  }

  static void mail() {}
}
