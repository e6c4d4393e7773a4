package io.tracer.converter.link;

import io.tracer.converter.log.Services;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LinkSide;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One input of a {@link LinkedReader}, with what it has read ahead, on the common clock and ids.
 */
final class LinkedInput implements TaskListener {
  /** A step's link follows its start at once, so only the threads of a busy JVM lie between. */
  private static final int MAX_AHEAD = 100_000;

  final int index;
  final RunReader reader;
  private final long epochOfStampZero;
  private final long toCommonClock;
  private final ArrayDeque<Happening> ahead = new ArrayDeque<>();

  /** Is told with its hand-off, so that no other input's request comes between the two. */
  private Consumer<TaskListener> arrival = listener -> {};

  private long lastStamp;
  private boolean hasEnded;

  /** An event, or what a listener is to hear between two. */
  sealed interface Happening {
    long stamp();
  }

  record Event(long stamp, RecordedEvent event) implements Happening {}

  record TaskNews(long stamp, Consumer<TaskListener> tell) implements Happening {}

  record Loss(long stamp, long threadId, int calls) implements Happening {}

  /** {@code time} is as a {@link LinkEnd} has it. */
  record Link(long stamp, long threadId, long time, LinkSide side, String text)
      implements Happening {}

  LinkedInput(int index, RunReader reader, long epochOfStampZero, long toCommonClock) {
    this.index = index;
    this.reader = reader;
    this.epochOfStampZero = epochOfStampZero;
    this.toCommonClock = toCommonClock;
    lastStamp = reader.info().startStamp() + toCommonClock;
  }

  void begin() {
    reader.listen(this);
    reader.listenToLosses((threadId, calls) -> ahead.add(new Loss(lastStamp, id(threadId), calls)));
  }

  /** Returns false at the end. */
  boolean hasNext() throws IOException {
    if (ahead.isEmpty()) {
      readEvent();
    }
    return !ahead.isEmpty();
  }

  long nextStamp() {
    return ahead.element().stamp();
  }

  Happening next() {
    return ahead.remove();
  }

  /** Returns the link of the step that the thread has just begun, if it has one. */
  @Nullable Link linkOfStep(long threadId) throws IOException {
    for (int seen = 0; seen < MAX_AHEAD; seen = ahead.size(), readAhead(seen)) {
      for (Happening each : ahead) {
        if (each instanceof Link link && link.threadId == threadId) {
          return link.side == LinkSide.TO ? link : null;
        } else if (each instanceof Event other
            && other.event.threadId() == threadId
            && other.event.hasCall()) {
          return null;
        }
      }
      if (hasEnded) {
        break;
      }
    }
    return null;
  }

  long onCommonClock(long stamp) {
    return stamp + toCommonClock;
  }

  @Override
  public void linked(long stamp, long threadId, long step, LinkSide side, String text) {
    if (side != LinkSide.SENT && side != LinkSide.END) {
      ahead.add(new Link(advanceTo(stamp), id(threadId), epochOfStampZero + stamp, side, text));
    }
  }

  @Override
  public void requestArrives(long call, @Nullable String threadName, long tracerNanos) {
    arrival = listener -> listener.requestArrives(call, threadName, tracerNanos);
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    long at = advanceTo(stamp);
    Consumer<TaskListener> handOff =
        listener -> listener.handedOff(at, id(threadId), taskId(task), kind);
    tell(kind == HandOffKind.REQUEST ? arrival.andThen(handOff) : handOff);
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    long at = advanceTo(stamp);
    tell(listener -> listener.began(at, id(threadId), taskId(task), waitedNanos));
  }

  @Override
  public void ended(long stamp, long threadId) {
    long at = advanceTo(stamp);
    tell(listener -> listener.ended(at, id(threadId)));
  }

  @Override
  public void dropped(long stamp, long task) {
    long at = advanceTo(stamp);
    tell(listener -> listener.dropped(at, taskId(task)));
  }

  @Override
  public void forgotten(long stamp, long task) {
    long at = advanceTo(stamp);
    tell(listener -> listener.forgotten(at, taskId(task)));
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    tell(listener -> listener.described(taskId(request), attribute));
  }

  @Override
  public void answered(long stamp, long request) {
    long at = advanceTo(stamp);
    tell(listener -> listener.answered(at, taskId(request)));
  }

  @Override
  public void partsMissing() {
    tell(TaskListener::partsMissing);
  }

  /** Doubles what has been read, so that looking through it again stays cheap. */
  private void readAhead(int size) throws IOException {
    while (!hasEnded && ahead.size() <= 2 * size) {
      readEvent();
    }
  }

  private void readEvent() throws IOException {
    RecordedEvent event = hasEnded ? null : reader.next();
    hasEnded = event == null;
    if (event != null) {
      event.moveTo(advanceTo(event.stamp()), id(event.threadId()));
      ahead.add(new Event(lastStamp, event));
    }
  }

  private long advanceTo(long stamp) {
    lastStamp = Math.max(lastStamp, onCommonClock(stamp));
    return lastStamp;
  }

  private void tell(Consumer<TaskListener> news) {
    ahead.add(new TaskNews(lastStamp, news));
  }

  private long id(long threadId) {
    return Services.joinedId(index, threadId);
  }

  private long taskId(long task) {
    return task == NOBODYS ? task : Services.joinedId(index, task);
  }
}
