package io.tracer.converter.link;

import io.tracer.converter.spool.Spool;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LinkSide;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the ends of one input's links into a spool, where those with the same key meet. */
final class EndCollector implements TaskListener {
  /** Beyond this many at once, the oldest counts as never ending. */
  private static final int MAX_OPEN = 20_000;

  private final int input;
  private final long epochOfStampZero;
  private final Spool byKey;
  private final Spool senders;
  private final Map<Long, OpenEnd> steps = new LinkedHashMap<>();
  private final Map<Long, OpenEnd> requests = new LinkedHashMap<>();
  private final Map<Long, OpenEnd> arrivingOnThreads = new HashMap<>();

  private record OpenEnd(boolean isSender, long time, Set<String> keys) {}

  /** {@code senders} gets every step that sends, with the other party as its key. */
  EndCollector(int input, long epochOfStampZero, Spool byKey, Spool senders) {
    this.input = input;
    this.epochOfStampZero = epochOfStampZero;
    this.byKey = byKey;
    this.senders = senders;
  }

  @Override
  public void linked(long stamp, long threadId, long step, LinkSide side, String text) {
    long time = epochOfStampZero + stamp;
    switch (side) {
      case TO -> {
        open(steps, step, new OpenEnd(true, time, new LinkedHashSet<>(2)));
        put(
            senders,
            LinkEnd.groupOfTime(time),
            new LinkEnd(input, true, time, LinkEnd.NEVER, text, ""));
      }
      case SENT -> {
        OpenEnd sender = steps.get(step);
        if (sender != null) {
          sender.keys.add(text);
        }
      }
      case END -> close(steps.remove(step), time);
      case REQUEST ->
          arrivingOnThreads.put(
              threadId,
              new OpenEnd(false, time, new LinkedHashSet<>(List.of(text.split(";", -1)))));
      case MESSAGE -> close(new OpenEnd(false, time, Set.of(text)), LinkEnd.NEVER);
    }
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    OpenEnd arriving = arrivingOnThreads.remove(threadId);
    if (arriving != null) {
      open(requests, task, arriving);
    }
  }

  @Override
  public void answered(long stamp, long request) {
    close(requests.remove(request), epochOfStampZero + stamp);
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {}

  @Override
  public void ended(long stamp, long threadId) {}

  @Override
  public void dropped(long stamp, long task) {}

  void finish() {
    steps.values().forEach(each -> close(each, LinkEnd.NEVER));
    requests.values().forEach(each -> close(each, LinkEnd.NEVER));
  }

  private void open(Map<Long, OpenEnd> open, long id, OpenEnd added) {
    if (open.size() == MAX_OPEN) {
      close(open.remove(open.keySet().iterator().next()), LinkEnd.NEVER);
    }
    open.put(id, added);
  }

  private void close(@Nullable OpenEnd end, long endTime) {
    if (end == null) {
      return;
    }
    String connection = "";
    for (String key : end.keys) {
      connection =
          connection.isEmpty() && key.startsWith(LinkSide.CONNECTION_KEY) ? key : connection;
    }
    for (String key : end.keys) {
      if (!key.isEmpty()) {
        boolean lacksAddresses = end.isSender && key.startsWith(LinkSide.HEADER_KEY);
        LinkEnd withKey =
            new LinkEnd(
                input, end.isSender, end.time, endTime, key, lacksAddresses ? connection : "");
        put(byKey, withKey.groupOfKey(), withKey);
      }
    }
  }

  private static void put(Spool spool, long group, LinkEnd end) {
    try {
      end.encode(spool.group(group).body);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
