package io.tracer.converter.html;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.LogEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The sequence diagram of one case. A case that does not fit keeps its first exceptions and its
 * longest calls, which show its whole course where its beginning would show only start-up. A call
 * always ranks above those inside it, so what is kept is a tree.
 */
final class Excerpt {
  private static final int NOTABLE_EXCEPTIONS = 60;
  private static final Comparator<Message> LEAST_WANTED_FIRST =
      Comparator.comparing(Message::notable)
          .thenComparingLong(Message::duration)
          .thenComparingLong(message -> -message.ordinal());

  final long number;
  long duration;
  long bytes;

  /** Whether it is the first case with its variant. */
  boolean novel;

  /** Whether one of its outermost calls is the first with its variant. */
  boolean hasNovelCall;

  private final String name;
  private final long origin;
  private final int limit;
  private final PriorityQueue<Message> kept = new PriorityQueue<>(LEAST_WANTED_FIRST);
  private long ordinals;
  private long calls;
  private long thrown;
  private long exceptions;
  private long positions;
  private int variant;

  Excerpt(long number, Case of, int limit) {
    this.number = number;
    this.name = of.name();
    this.origin = of.source().startStamp();
    this.limit = limit;
  }

  void enter(Frame call) {
    calls++;
    call.ordinal = ++ordinals;
    call.position = call.caller == null ? positions++ : call.caller.run.positions++;
  }

  void exit(Frame call, int callVariant) {
    if (call.threw()) {
      thrown++;
      call.notable |= ++exceptions <= NOTABLE_EXCEPTIONS;
    }
    if (call.caller != null) {
      call.caller.notable |= call.notable;
    }
    // Most calls of a large case end here, without their values being put into words.
    if (kept.size() < limit || call.notable || call.duration >= kept.element().duration()) {
      offer(Message.ofCall(call, callVariant));
    }
  }

  void caught(Frame in, LogEvent event) {
    boolean notable = ++exceptions <= NOTABLE_EXCEPTIONS;
    in.notable |= notable;
    offer(Message.ofCatch(in, event, ++ordinals, in.run.positions++, notable));
  }

  void finish(long caseDuration, int caseVariant) {
    duration = caseDuration;
    variant = caseVariant;
  }

  private void offer(Message message) {
    kept.add(message);
    bytes += message.bytes();
    if (kept.size() > limit) {
      bytes -= kept.remove().bytes();
    }
  }

  void write(Json json) throws IOException {
    List<Message> messages = new ArrayList<>(kept);
    messages.sort(Comparator.comparingLong(Message::ordinal));
    json.open('{').key("name").text(name).key("duration").numbers(duration);
    json.key("calls").numbers(calls).key("thrown").numbers(thrown);
    json.key("variant").numbers(variant).key("positions").numbers(positions);
    json.rows("messages", messages, message -> message.write(json, origin)).close('}');
  }
}
