package io.tracer.agent.step;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.Step;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.StepCalls;
import io.tracer.model.internal.format.LinkSide;
import java.lang.reflect.InvocationTargetException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Notes the keys by which a request's two ends can be paired. Both count the requests on a
 * connection, which needs no hook in sockets and works the same under TLS.
 */
final class WireFacts implements StepHooks.Wire {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final Recorder recorder;
  private final boolean countsFromStart;
  private final boolean propagates;
  private final WeakTable<KnownConnection> connections = new WeakTable<>();

  /** The JDK's generators are the application's to seed and to configure. */
  private final AtomicLong seed =
      new AtomicLong(mix(System.nanoTime()) ^ System.currentTimeMillis());

  private static final class KnownConnection {
    /** Null if it has no addresses, as over a pipe. */
    final @Nullable String key;

    final AtomicLong requests = new AtomicLong();

    KnownConnection(@Nullable String client, @Nullable String server) {
      key =
          client == null || server == null
              ? null
              : LinkSide.CONNECTION_KEY + client + " " + server + " ";
    }
  }

  WireFacts(Recorder recorder, boolean countsFromStart, boolean propagates) {
    this.recorder = recorder;
    this.countsFromStart = countsFromStart;
    this.propagates = propagates;
  }

  void sweep() {
    while (connections.takeCollected() != null) {
      // Taking it has removed it.
    }
  }

  @Override
  public void sends(
      Step step,
      @Nullable Object connection,
      @Nullable Object holder,
      String addresses,
      int stream) {
    String key = keyOf(connection, holder, addresses, stream, true);
    if (key != null) {
      step.sentAs(key);
    }
  }

  @Override
  public @Nullable String headerFor(Step step, @Nullable Object present) {
    if (!(step instanceof RunningStep && ((RunningStep) step).isSending())) {
      return null;
    }
    String added = present == null ? newHeader() : null;
    String key = TraceParent.keyOf(present == null ? added : present);
    if (key != null) {
      step.sentAs(key);
    }
    return added;
  }

  @Override
  public @Nullable String newHeader() {
    return propagates ? "00-" + randomHex() + randomHex() + "-" + randomHex() + "-01" : null;
  }

  @Override
  public void arrives(
      @Nullable Object connection, String addresses, int stream, @Nullable Object header) {
    String byConnection = keyOf(connection, connection, addresses, stream, false);
    String byHeader = TraceParent.keyOf(header);
    if (recorder.currentProbe().heededAdvice() != null) {
      String keys =
          (byConnection == null ? "" : byConnection) + (byHeader == null ? "" : ";" + byHeader);
      StepCalls.link(recorder.currentProbe(), 0, LinkSide.REQUEST, keys);
    }
  }

  private @Nullable String keyOf(
      @Nullable Object connection,
      @Nullable Object holder,
      String addresses,
      int stream,
      boolean isClient) {
    // A connection from before the agent has had requests that only one end has counted.
    if (connection == null || stream == UNKNOWN || (stream == NEXT && !countsFromStart)) {
      return null;
    }
    KnownConnection known = connections.get(connection);
    if (known == null) {
      int space = addresses.indexOf(' ');
      String local = addressOf(holder, addresses.substring(0, space));
      String remote = addressOf(holder, addresses.substring(space + 1));
      known = isClient ? new KnownConnection(local, remote) : new KnownConnection(remote, local);
      connections.put(connection, known);
    }
    // An upgraded first request goes on as stream 1, so the two ways to number agree.
    return known.key == null
        ? null
        : known.key + (stream == NEXT ? known.requests.incrementAndGet() : stream);
  }

  private @Nullable String addressOf(@Nullable Object holder, String getters) {
    try {
      int colon = getters.indexOf(':');
      Object host = Getters.get(holder, colon < 0 ? getters : getters.substring(0, colon));
      Object port = colon < 0 ? null : Getters.get(holder, getters.substring(colon + 1));
      if (host instanceof InetSocketAddress) {
        port = ((InetSocketAddress) host).getPort();
        host = ((InetSocketAddress) host).getAddress();
      }
      String text =
          host instanceof InetAddress
              ? ((InetAddress) host).getHostAddress()
              : String.valueOf(host);
      int scope = text.indexOf('%');
      return host == null || port == null
          ? null
          : (scope < 0 ? text : text.substring(0, scope)) + " " + port;
    } catch (InvocationTargetException closed) {
      return null;
    } catch (ReflectiveOperationException ours) {
      recorder.faults.add(ours);
      return null;
    }
  }

  private String randomHex() {
    return Long.toHexString(mix(seed.addAndGet(GOLDEN_GAMMA)) | Long.MIN_VALUE);
  }

  private static long mix(long value) {
    long mixed = (value ^ (value >>> 32)) * GOLDEN_GAMMA;
    mixed = (mixed ^ (mixed >>> 29)) * GOLDEN_GAMMA;
    return mixed ^ (mixed >>> 32);
  }
}
