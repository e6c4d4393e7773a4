package programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/** Answers each line of its input with that number of calls. */
public final class Server {
  public static void main(String[] arguments) throws IOException {
    Server server = new Server();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      for (int call = Integer.parseInt(line); call > 0; call--) {
        server.serve();
      }
      System.out.println("served " + line);
    }
  }

  void serve() {}
}
