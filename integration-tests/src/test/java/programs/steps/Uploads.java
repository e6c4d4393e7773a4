package programs.steps;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.FutureTask;

/** Posts in each way that {@code HttpURLConnection} has, and gets each of the given statuses. */
public final class Uploads {
  private Uploads() {}

  public static void main(String[] statuses) throws Exception {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      for (String way : new String[] {"fixed", "chunked", "asking"}) {
        for (String status : statuses) {
          FutureTask<Void> answer = new FutureTask<>(() -> answer(server, way, status));
          new Thread(answer).start();
          post(server.getLocalPort(), way);
          answer.get();
        }
      }
    }
  }

  static void post(int port, String way) throws IOException {
    URI target = URI.create("http://127.0.0.1:" + port + "/" + way);
    HttpURLConnection connection =
        (HttpURLConnection) target.toURL().openConnection(Proxy.NO_PROXY);
    connection.setDoOutput(true);
    if (way.equals("chunked")) {
      connection.setChunkedStreamingMode(0);
    } else {
      connection.setFixedLengthStreamingMode(1);
    }
    if (way.equals("asking")) {
      connection.setRequestProperty("Expect", "100-continue");
    }
    try {
      connection.getOutputStream().write('\n');
      System.out.println(connection.getResponseCode());
    } catch (IOException refused) {
      System.out.println(refused);
    }
  }

  private static Void answer(ServerSocket server, String way, String status) throws IOException {
    try (Socket socket = server.accept()) {
      BufferedReader in =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
      int emptyLines = way.equals("asking") ? 1 : way.equals("fixed") ? 2 : 4;
      while (emptyLines > 0) {
        emptyLines -= in.readLine().isEmpty() ? 1 : 0;
      }
      String head = " No\r\nLocation: /next\r\nConnection: close\r\nContent-Length: 0\r\n\r\n";
      socket.getOutputStream().write(("HTTP/1.1 " + status + head).getBytes(US_ASCII));
    }
    return null;
  }
}
