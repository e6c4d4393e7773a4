package io.tracer.converter.link;

import static java.util.Objects.requireNonNull;

import io.tracer.model.EventType;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LinkSide;
import io.tracer.model.internal.read.RecordedCall;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Shows each pair to the listener as a task that the step hands off. A request arrives in that
 * task, and runs it inside each run of its own, so it is still a case of its own if the step is in
 * none.
 */
final class LinkTasks implements TaskListener {
  /** No trace has a task's number that high. */
  private static final long FIRST_TASK = 1L << 51;

  private static final int CONNECTION_WORDS = 6;
  private static final EndId NO_SENDER = new EndId(-1, 0);

  @Nullable TaskListener listener;

  private final PairTable pairs;
  private final LongSupplier numbers;
  private final Map<EndId, Sender> senders = new HashMap<>();
  private final Map<Long, Arrival> arrivingRequests = new HashMap<>();
  private final Map<Long, Sender> arrivingMessages = new HashMap<>();
  private final Map<Long, Arrival> requests = new HashMap<>();
  private final IdentityHashMap<RecordedCall, Sender> messages = new IdentityHashMap<>();

  /** For each thread's runs of tasks, whether a sender's task runs inside. */
  private final Map<Long, ArrayDeque<Boolean>> runs = new HashMap<>();

  /** For the next call on a thread. */
  private final Map<Long, List<CallAttribute>> addresses = new HashMap<>();

  private @Nullable RecordedEvent lastEvent;
  private long tasks;

  private static final class Sender {
    final EndId key;
    final long task;
    long receiversLeft;

    final long stamp;

    Sender(EndId key, long task, long receiversLeft, long stamp) {
      this.stamp = stamp;
      this.key = key;
      this.task = task;
      this.receiversLeft = receiversLeft;
    }
  }

  /** A request has waited from the start of its step until it arrived. */
  private record Arrival(Sender sender, List<CallAttribute> addresses, long waitedNanos) {}

  /** {@code numbers} gives the call of a request that arrives now its number among all inputs. */
  LinkTasks(PairTable pairs, LongSupplier numbers) {
    this.pairs = pairs;
    this.numbers = numbers;
  }

  void accept(LinkedInput.Link link, int input) throws IOException {
    PairTable.Pairing pair = pairs.take(input, link.time());
    EndId key = pair == null ? NO_SENDER : pair.sender();

    if (link.side() == LinkSide.TO && pair != null) {
      Sender sender = new Sender(key, FIRST_TASK + tasks++, pair.receivers(), link.stamp());
      senders.put(key, sender);
      heard().handedOff(link.stamp(), link.threadId(), sender.task, HandOffKind.LINK);
    } else if (link.side() == LinkSide.REQUEST) {
      arrivingRequests.compute(link.threadId(), (thread, earlier) -> arrivalOf(key, link));
    } else if (link.side() == LinkSide.MESSAGE) {
      arrivingMessages.compute(link.threadId(), (thread, earlier) -> senders.get(key));
    }
  }

  void beforeEvent(RecordedEvent event, LinkedInput input) throws IOException {
    lastEvent = event;
    if (event.type() != EventType.CALL) {
      return;
    }
    event.arrival = addresses.isEmpty() ? null : addresses.remove(event.threadId());
    for (Role role : event.call().roles()) {
      Sender sender =
          role.name.equals(Role.MESSAGE) ? arrivingMessages.remove(event.threadId()) : null;
      LinkedInput.Link link =
          role.name.equals(Role.HTTP) ? input.linkOfStep(event.threadId()) : null;
      PairTable.Pairing pair = link == null ? null : pairs.peek(input.index, link.time());
      if (sender != null) {
        messages.put(event.call(), sender);
        heard().began(event.stamp(), event.threadId(), sender.task, event.stamp() - sender.stamp);
      } else if (pair != null) {
        event.addAttributes(addressesIn(pair.key(), true));
      }
    }
  }

  void afterEvent() {
    RecordedEvent event = lastEvent;
    lastEvent = null;
    if (event != null
        && !messages.isEmpty()
        && (event.type() == EventType.RETURN || event.type() == EventType.THROW)) {
      Sender sender = messages.remove(event.call());
      if (sender != null) {
        heard().ended(event.stamp(), event.threadId());
        release(event.stamp(), sender);
      }
    }
  }

  @Override
  public void requestArrives(long call, @Nullable String threadName, long tracerNanos) {
    heard().requestArrives(numbers.getAsLong(), threadName, tracerNanos);
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    Arrival arrival = kind == HandOffKind.REQUEST ? arrivingRequests.remove(threadId) : null;
    if (arrival != null) {
      requests.put(task, arrival);
      heard().began(stamp, threadId, arrival.sender.task, arrival.waitedNanos);
    }
    heard().handedOff(stamp, threadId, task, kind);
    if (arrival != null) {
      heard().ended(stamp, threadId);
    }
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    Arrival arrival = requests.get(task);
    runs.computeIfAbsent(threadId, unused -> new ArrayDeque<>(4)).push(arrival != null);
    heard().began(stamp, threadId, task, waitedNanos);
    if (arrival != null) {
      heard().began(stamp, threadId, arrival.sender.task, arrival.waitedNanos);
      addresses.put(threadId, arrival.addresses);
    }
  }

  @Override
  public void ended(long stamp, long threadId) {
    ArrayDeque<Boolean> open = runs.get(threadId);
    if (open != null && open.pop()) {
      heard().ended(stamp, threadId);
      addresses.remove(threadId);
    }
    if (open != null && open.isEmpty()) {
      runs.remove(threadId);
    }
    heard().ended(stamp, threadId);
  }

  @Override
  public void dropped(long stamp, long task) {
    heard().dropped(stamp, task);
    endRequest(stamp, task);
  }

  @Override
  public void forgotten(long stamp, long task) {
    heard().forgotten(stamp, task);
    endRequest(stamp, task);
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    heard().described(request, attribute);
  }

  @Override
  public void answered(long stamp, long request) {
    heard().answered(stamp, request);
  }

  @Override
  public void partsMissing() {
    heard().partsMissing();
  }

  /**
   * A pair's sender is still unknown only if clocks have drifted by more than one shift can mend.
   */
  private @Nullable Arrival arrivalOf(EndId key, LinkedInput.Link link) {
    Sender sender = senders.get(key);
    return sender == null
        ? null
        : new Arrival(sender, addressesIn(link.text(), false), link.stamp() - sender.stamp);
  }

  private void endRequest(long stamp, long task) {
    Arrival arrival = requests.remove(task);
    if (arrival != null) {
      release(stamp, arrival.sender);
    }
  }

  private void release(long stamp, Sender sender) {
    if (--sender.receiversLeft == 0) {
      senders.remove(sender.key);
      heard().dropped(stamp, sender.task);
    }
  }

  private TaskListener heard() {
    return requireNonNull(listener, "linked inputs need their tasks followed");
  }

  /** Returns the attributes of the Software Communication extension. */
  private static List<CallAttribute> addressesIn(String key, boolean isClient) {
    String[] words = key.replace(';', ' ').split(" ", -1);
    if (!key.startsWith(LinkSide.CONNECTION_KEY)
        || words.length < CONNECTION_WORDS
        || !isPort(words[2])
        || !isPort(words[4])) {
      return List.of();
    }
    int local = isClient ? 1 : 3;
    int remote = isClient ? 3 : 1;
    return List.of(
        new CallAttribute("swcomm:localHost", words[local], false),
        new CallAttribute("swcomm:localPort", words[local + 1], true),
        new CallAttribute("swcomm:remoteHost", words[remote], false),
        new CallAttribute("swcomm:remotePort", words[remote + 1], true));
  }

  private static boolean isPort(String word) {
    boolean isNumber = !word.isEmpty() && word.length() <= 5;
    for (int i = 0; i < word.length(); i++) {
      isNumber &= word.charAt(i) >= '0' && word.charAt(i) <= '9';
    }
    return isNumber;
  }
}
