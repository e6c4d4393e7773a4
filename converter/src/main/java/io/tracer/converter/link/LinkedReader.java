package io.tracer.converter.link;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.read.LossListener;
import io.tracer.model.internal.read.RecordedEvent;
import io.tracer.model.internal.read.RecordedInfo;
import io.tracer.model.internal.read.RunReader;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Reads several runs as one, in the order of their shifted clocks. */
final class LinkedReader implements RunReader {
  private final RecordedInfo earliest;
  private final List<LinkedInput> inputs = new ArrayList<>();
  private final PriorityQueue<LinkedInput> due =
      new PriorityQueue<>(
          Comparator.comparingLong(LinkedInput::nextStamp).thenComparingInt(each -> each.index));
  private final LinkTasks links;
  private @Nullable LossListener losses;
  private @Nullable LinkedInput current;
  private boolean hasBegun;
  private boolean numbersByStamp;
  private long calls;
  private long lastStamp;

  LinkedReader(RecordedInfo earliest, PairTable pairs) {
    this.earliest = earliest;
    this.links = new LinkTasks(pairs, () -> nextNumber(lastStamp, requireNonNull(current)));
  }

  void add(LinkedInput input) {
    inputs.add(input);
  }

  @Override
  public RecordedInfo info() {
    return earliest;
  }

  @Override
  public @Nullable RecordedEvent next() throws IOException {
    links.afterEvent();
    for (LinkedInput input = nextInput(); input != null; input = nextInput()) {
      LinkedInput.Happening next = input.next();
      lastStamp = next.stamp();
      if (next instanceof LinkedInput.Event event) {
        number(event.event(), input);
        links.beforeEvent(event.event(), input);
        return event.event();
      } else if (next instanceof LinkedInput.TaskNews news) {
        news.tell().accept(links);
      } else if (next instanceof LinkedInput.Link link) {
        links.accept(link, input.index);
      } else if (next instanceof LinkedInput.Loss loss && losses != null) {
        losses.eventsLost(loss.threadId(), loss.calls());
      }
    }
    return null;
  }

  @Override
  public void listen(TaskListener listener) {
    links.listener = listener;
  }

  @Override
  public void listenToLosses(LossListener listener) {
    losses = listener;
  }

  @Override
  public void expectCallTrees() {
    inputs.forEach(input -> input.reader.expectCallTrees());
  }

  @Override
  public void numberCallsByStamp() {
    numbersByStamp = true;
  }

  @Override
  public double progress() {
    return inputs.stream().mapToDouble(each -> each.reader.progress()).average().orElse(1);
  }

  @Override
  public void close() throws IOException {
    for (LinkedInput input : inputs) {
      input.reader.close();
    }
  }

  private @Nullable LinkedInput nextInput() throws IOException {
    if (!hasBegun) {
      hasBegun = true;
      for (LinkedInput input : inputs) {
        input.begin();
        if (input.hasNext()) {
          due.add(input);
        }
      }
    }
    if (current != null && current.hasNext()) {
      if (due.isEmpty() || current.nextStamp() < due.element().nextStamp()) {
        return current;
      }
      due.add(current);
    }
    current = due.poll();
    return current;
  }

  private void number(RecordedEvent event, LinkedInput input) {
    if (event.hasCall() && event.call().trace() == null) {
      event
          .call()
          .moveTo(
              nextNumber(event.stamp(), input),
              input.onCommonClock(event.call().startStamp()),
              input.reader.info());
    }
  }

  private long nextNumber(long stamp, LinkedInput input) {
    long byStamp = (stamp - earliest.startStamp()) * inputs.size() + input.index;
    calls = Math.max(calls + 1, numbersByStamp ? byStamp : 0);
    return calls;
  }
}
