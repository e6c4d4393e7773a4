package io.tracer.converter.link;

import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the ends that share a key. A port is used again, and a header may be passed on, so time
 * rules out pairs, but never makes one. What stays ambiguous is not paired.
 */
final class EndMatcher {
  /** How long a request may wait unread, and how far clocks may drift during a run. */
  private static final long GENEROUS_NANOS = 2_000_000_000L;

  /** Tells apart connections that had the same ports within that time. */
  private static final long TIGHT_NANOS = 20_000_000;

  private static final int SAMPLES = 1001;

  /** Only a header that an application sends again and again has more ends, and it says nothing. */
  private static final int MAX_ENDS = 10_000;

  /** For a sender's and a receiver's input: how much later some requests arrived than they left. */
  private final Map<List<Integer>, List<Long>> delays = new HashMap<>();

  /** Takes the two ends of a pair. */
  interface PairSink {
    void accept(LinkEnd sender, LinkEnd receiver) throws IOException;
  }

  private interface KeySink {
    void accept(List<LinkEnd> senders, List<LinkEnd> receivers) throws IOException;
  }

  private EndMatcher() {}

  static void pair(Spool byKey, PairSink sink) throws IOException {
    EndMatcher matcher = new EndMatcher();
    forEachKey(byKey, matcher::sample);
    matcher.delays.values().forEach(Collections::sort);
    forEachKey(byKey, (senders, receivers) -> matcher.match(senders, receivers, sink));
  }

  private static void forEachKey(Spool byKey, KeySink sink) throws IOException {
    for (SpoolReader reader = byKey.read(); reader.next(); ) {
      Map<String, List<LinkEnd>> withSameHash = new LinkedHashMap<>();
      for (Decoder in = reader.body(); in != null; in = reader.body()) {
        LinkEnd end = LinkEnd.decode(in);
        List<LinkEnd> ends = withSameHash.computeIfAbsent(end.key(), unused -> new ArrayList<>(2));
        if (ends.size() < MAX_ENDS) {
          ends.add(end);
        }
      }
      for (List<LinkEnd> ends : withSameHash.values()) {
        if (ends.size() > 1 && ends.size() < MAX_ENDS) {
          List<LinkEnd> senders = new ArrayList<>(1);
          List<LinkEnd> receivers = new ArrayList<>(1);
          for (LinkEnd end : ends) {
            (end.isSender() ? senders : receivers).add(end);
          }
          sink.accept(senders, receivers);
        }
      }
    }
  }

  private void sample(List<LinkEnd> senders, List<LinkEnd> receivers) {
    if (senders.size() == 1 && receivers.size() == 1 && senders.get(0).isOfRequest()) {
      List<Long> known =
          delays.computeIfAbsent(
              inputsOf(senders.get(0), receivers.get(0)), unused -> new ArrayList<>());
      if (known.size() < SAMPLES) {
        known.add(receivers.get(0).time() - senders.get(0).time());
      }
    }
  }

  private void match(List<LinkEnd> senders, List<LinkEnd> receivers, PairSink sink)
      throws IOException {
    for (LinkEnd receiver : senders.isEmpty() ? List.<LinkEnd>of() : receivers) {
      LinkEnd sender;
      if (receiver.isOfConnection()) {
        sender = onlyPartner(receiver, senders, receivers, GENEROUS_NANOS);
        sender = sender != null ? sender : onlyPartner(receiver, senders, receivers, TIGHT_NANOS);
      } else {
        sender = senders.get(0);
        boolean isDoubtful =
            senders.size() > 1
                || (receiver.isOfHeader()
                    && (isPassedOn(sender, receivers) || !fits(sender, receiver, GENEROUS_NANOS)));
        sender = isDoubtful ? null : sender;
      }
      if (sender != null
          && (sender.input() != receiver.input() || sender.time() < receiver.time())) {
        sink.accept(sender, receiver);
      }
    }
  }

  /** An application without tracing of its own may send the very header that it has received. */
  private static boolean isPassedOn(LinkEnd sender, List<LinkEnd> receivers) {
    return receivers.stream()
        .anyMatch(each -> each.input() == sender.input() && each.time() < sender.time());
  }

  private @Nullable LinkEnd onlyPartner(
      LinkEnd receiver, List<LinkEnd> senders, List<LinkEnd> receivers, long tolerance) {
    LinkEnd only = null;
    int fitting = 0;
    for (LinkEnd sender : senders) {
      if (fits(sender, receiver, tolerance)) {
        only = sender;
        fitting++;
      }
    }
    for (LinkEnd rival : receivers) {
      fitting += only != null && !rival.equals(receiver) && fits(only, rival, tolerance) ? 1 : 0;
    }
    return fitting == 1 ? only : null;
  }

  private boolean fits(LinkEnd sender, LinkEnd receiver, long tolerance) {
    List<Long> known =
        sender.input() == receiver.input() ? null : delays.get(inputsOf(sender, receiver));
    long arrival = receiver.time() - (known == null ? 0 : known.get(known.size() / 2));
    return arrival >= sender.time() - tolerance && arrival - tolerance <= sender.endTime();
  }

  private static List<Integer> inputsOf(LinkEnd sender, LinkEnd receiver) {
    return List.of(sender.input(), receiver.input());
  }
}
