package programs.callbacks;

import com.google.common.io.ByteStreams;
import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * Serves rounds of requests that all arrive at once. Each way gets a round of its own, and then
 * random ones share a round. Its arguments are {@code SEED ROUNDS}. It prints how many steps each
 * way has taken. A way whose name ends in a question mark cannot be followed for sure.
 */
@SuppressWarnings("UnusedVariable") // The trace shows the arguments.
public final class MixedRequests {
  static final int AT_ONCE = 20;
  static final ExecutorService POOL = Executors.newFixedThreadPool(2);

  private static final Map<String, Integer> STEPS = new ConcurrentSkipListMap<>();
  private static final Semaphore TAKEN = new Semaphore(0);
  private static volatile Round round;

  private MixedRequests() {}

  private static final class Round {
    final Map<String, Way> ways = new LinkedHashMap<>();
    final AtomicInteger arrived = new AtomicInteger();
    final CountDownLatch allSent = new CountDownLatch(1);

    /** A request either waits for its steps, or is answered before they are taken. */
    final boolean[] waits = new boolean[AT_ONCE];
  }

  public static void main(String[] arguments) throws Exception {
    Map<String, Supplier<Way>> all = new TreeMap<>();
    OnPromises.addTo(all);
    OnGuava.addTo(all);
    OnStreams.addTo(all);
    OnOwnQueues.addTo(all);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 2 * AT_ONCE);
    server.setExecutor(Executors.newFixedThreadPool(AT_ONCE));
    server.createContext("/", MixedRequests::serve);
    server.start();

    Random random = new Random(Long.parseLong(arguments[0]));
    List<String> names = new ArrayList<>(all.keySet());
    for (int number = 0; number < names.size() + Integer.parseInt(arguments[1]); number++) {
      Round next = new Round();
      for (int left = number < names.size() ? 1 : 2 + random.nextInt(4); left > 0; left--) {
        String name = names.get(number < names.size() ? number : random.nextInt(names.size()));
        next.ways.put(name, all.get(name).get());
      }
      for (int i = 0; i < AT_ONCE; i++) {
        next.waits[i] = random.nextBoolean();
      }
      round = next;
      sendRequests(server.getAddress(), number * AT_ONCE);
      TAKEN.acquire(AT_ONCE * next.ways.size());
    }
    STEPS.forEach((way, count) -> System.out.println(way + " " + count));
    System.exit(0);
  }

  static Ticket step(Ticket ticket) {
    stepOf(ticket.request + " " + ticket.way);
    STEPS.merge(ticket.way, 1, Integer::sum);
    ticket.taken.countDown();
    TAKEN.release();
    return ticket;
  }

  /** Keeps a drain loop busy until all items have come, so that it would get them all. */
  static Ticket stepOnceAllAreSent(Ticket ticket) {
    await(round.allSent);
    return step(ticket);
  }

  static void awaitAllSent() {
    await(round.allSent);
  }

  private static void sendRequests(InetSocketAddress server, int first) throws IOException {
    List<Socket> sockets = new ArrayList<>();
    for (int id = first; id < first + AT_ONCE; id++) {
      Socket socket = new Socket(server.getAddress(), server.getPort());
      socket
          .getOutputStream()
          .write(("GET /?" + id + " HTTP/1.0\r\n\r\n").getBytes(StandardCharsets.US_ASCII));
      sockets.add(socket);
    }
    for (Socket socket : sockets) {
      ByteStreams.exhaust(socket.getInputStream());
      socket.close();
    }
  }

  private static void serve(HttpExchange exchange) throws IOException {
    try {
      handle(Integer.parseInt(exchange.getRequestURI().getQuery()));
    } catch (Exception failure) {
      failure.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    exchange.sendResponseHeaders(204, -1);
    exchange.close();
  }

  private static void handle(int id) throws Exception {
    Round current = round;
    List<Ticket> tickets = new ArrayList<>();
    for (Map.Entry<String, Way> way : current.ways.entrySet()) {
      Ticket ticket = new Ticket(way.getKey(), id);
      tickets.add(ticket);
      way.getValue().send(ticket);
    }
    if (current.arrived.incrementAndGet() == AT_ONCE) {
      current.allSent.countDown();
      for (Way way : current.ways.values()) {
        way.complete();
      }
    }
    for (int i = 0; current.waits[id % AT_ONCE] && i < tickets.size(); i++) {
      await(tickets.get(i).taken);
    }
    stepOf(id + " afterwards");
  }

  private static void stepOf(String requestAndWay) {}

  private static void await(CountDownLatch latch) {
    Uninterruptibles.awaitUninterruptibly(latch);
  }
}
