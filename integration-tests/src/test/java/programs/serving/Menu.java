package programs.serving;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.NoSuchElementException;

/** What the servers share. */
final class Menu {
  static final String LOOPBACK = "127.0.0.1";

  private Menu() {}

  @SuppressWarnings("AddressSelection") // A literal address is no host name.
  static InetSocketAddress freePort() {
    return new InetSocketAddress(LOOPBACK, 0);
  }

  static String priceOf(String path) {
    if (!path.endsWith("tea")) {
      throw new NoSuchElementException();
    }
    return "3";
  }

  static String apologize() {
    return "sorry";
  }

  static void serveUntilInputEnds(int port) throws IOException {
    System.out.println("listening on " + port + ";");
    while (System.in.read() >= 0) {
      // Serves until its input ends.
    }
  }
}
