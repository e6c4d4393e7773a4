package io.tracer.e2e.breadth;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Ends each connection and opens another, as a load balancer does, and keeps what clients send. */
@SuppressWarnings("JdkObsolete") // Several threads append to one StringBuffer.
final class TcpProxy implements AutoCloseable {
  final StringBuffer sent = new StringBuffer();
  private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  TcpProxy(int targetPort) throws IOException {
    threads.execute(() -> accept(targetPort));
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  private void accept(int targetPort) {
    try {
      while (true) {
        Socket client = listener.accept();
        Socket server = new Socket(InetAddress.getLoopbackAddress(), targetPort);
        threads.execute(() -> copy(client, server, sent));
        threads.execute(() -> copy(server, client, new StringBuffer()));
      }
    } catch (IOException closed) {
      // The test is over.
    }
  }

  private static void copy(Socket from, Socket to, StringBuffer seen) {
    try (from;
        to) {
      to.setTcpNoDelay(true);
      byte[] bytes = new byte[8192];
      for (int count; (count = from.getInputStream().read(bytes)) >= 0; ) {
        seen.append(new String(bytes, 0, count, java.nio.charset.StandardCharsets.ISO_8859_1));
        to.getOutputStream().write(bytes, 0, count);
      }
    } catch (IOException closed) {
      // So is the other direction now.
    }
  }
}
