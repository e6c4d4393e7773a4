package io.tracer.converter.html;

import io.tracer.converter.behaviour.Variant;
import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.LogEvent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The sequence diagram of one case. A case that does not fit keeps its first exceptions and its
 * longest calls, which show its whole course where its beginning would show only start-up. A call
 * always ranks above those inside it, so what is kept is a tree.
 */
final class Excerpt {
  private static final int NOTABLE_EXCEPTIONS = 60;
  private static final Comparator<Message> LEAST_WANTED_FIRST =
      Comparator.comparing(Message::notable)
          .thenComparingLong(Message::rank)
          .thenComparingLong(message -> -message.ordinal());

  final long number;
  long calls;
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
  private long thrown;
  private long exceptions;
  private long positions;
  private long handedOffCalls;
  private @Nullable Variant variant;

  Excerpt(long number, Case of, int limit) {
    this.number = number;
    this.name = of.name();
    this.origin = of.source().startStamp();
    this.limit = limit;
  }

  void enter(DiagramCall call, boolean handedOff) {
    calls++;
    call.ordinal = ++ordinals;
    DiagramCall parent = call.parent;
    if (!handedOff) {
      call.position = parent == null ? positions++ : parent.positions++;
      return;
    }
    call.position = -1;
    if (parent == null) {
      handedOffCalls++;
    } else {
      parent.handedOffCalls++;
    }
  }

  void exit(CompletedCall completed, DiagramCall call) {
    if (completed.outcome() == Outcome.THREW) {
      thrown++;
      call.notable |= ++exceptions <= NOTABLE_EXCEPTIONS;
    }
  }

  void settle(CompletedCall completed, DiagramCall call) {
    long rank = Math.max(completed.totalNanos(), call.longestBeneath);
    DiagramCall parent = call.parent;
    if (parent == null) {
      hasNovelCall |= isFirstRunOf(call.observed.variant());
    } else {
      parent.notable |= call.notable;
      parent.longestBeneath = Math.max(parent.longestBeneath, rank);
    }
    // Most calls of a large case end here, without their values being put into words.
    if (kept.size() < limit || call.notable || rank >= kept.element().rank()) {
      offer(Message.ofCall(completed, call, rank));
    }
  }

  void caught(DiagramCall in, LogEvent event) {
    boolean notable = ++exceptions <= NOTABLE_EXCEPTIONS;
    in.notable |= notable;
    offer(Message.ofCatch(in, event, ++ordinals, in.positions++, notable));
  }

  void finish(@Nullable Variant caseVariant, long caseDuration) {
    duration = caseDuration;
    variant = caseVariant;
    novel = isFirstRunOf(caseVariant);
  }

  private static boolean isFirstRunOf(@Nullable Variant variant) {
    return variant != null && variant.count() == 1;
  }

  private void offer(Message message) {
    kept.add(message);
    bytes += message.bytes();
    if (kept.size() > limit) {
      bytes -= kept.remove().bytes();
    }
  }

  void write(PageJson json) throws IOException {
    List<Message> messages = new ArrayList<>(kept);
    messages.sort(Comparator.comparingLong(Message::ordinal));
    json.startObject().key("name").text(name).key("duration").numbers(duration);
    json.key("calls").numbers(calls).key("thrown").numbers(thrown);
    json.key("variant").numbers(BehaviourRows.idOf(variant));
    json.key("contents").numbers(positions + handedOffCalls).key("positions").numbers(positions);
    json.rows("messages", messages, message -> message.write(json, origin)).endObject();
  }
}
