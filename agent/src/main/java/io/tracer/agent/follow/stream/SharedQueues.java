package io.tracer.agent.follow.stream;

import io.tracer.agent.follow.pending.WeakIdentityTable;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The queues and channels that traced code has fed, each with its {@link Senders}. */
public final class SharedQueues {
  private final WeakIdentityTable<Senders> byQueue = new WeakIdentityTable<>();
  private final AtomicInteger allShipments = new AtomicInteger();
  private final AtomicLong forgotten;

  public SharedQueues(Recorder recorder) {
    forgotten = recorder.forgottenTasks;
  }

  public @Nullable Senders find(Object queue) {
    return byQueue.find(queue);
  }

  /** Deals with the item if that needs no record, and returns whether it has. */
  public boolean addQuietly(@Nullable TaskStack stack, Object queue) {
    Senders senders = find(queue);
    return stack != null && (senders == null ? !stack.hasOwner() : senders.addsToLast(stack));
  }

  public void add(TaskStack stack, Object queue, Object item, HandOffKind kind, boolean mayDrop) {
    Senders senders = find(queue);
    if (senders == null && stack.hasOwner()) {
      senders = byQueue.add(queue, new Senders(queue, allShipments), stack);
    }
    if (senders != null && !senders.add(stack, item, kind, mayDrop)) {
      forgotten.incrementAndGet();
    }
  }

  /** Takes back the item that this thread has added last. */
  public void withdraw(TaskStack stack, Object queue) {
    Senders senders = find(queue);
    if (senders != null) {
      senders.withdraw(stack);
    }
  }
}
