package io.tracer.agent.follow.coroutine;

import static io.tracer.agent.follow.pending.PendingTask.placeOf;

import io.tracer.agent.boot.CoroutineEvents;
import io.tracer.agent.follow.pending.AbandonedTasks;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.UniqueTask;
import io.tracer.agent.follow.pending.UniqueTasks;
import io.tracer.agent.follow.stream.SharedQueues;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.TaskDrops;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * Follows coroutines. What runs when a suspending call is resumed belongs to the call that made it.
 * So it does not matter which dispatcher is used, or who wakes the coroutine. Inside that, the work
 * on a channel's item lasts until the coroutine asks the channel for the next.
 */
public final class CoroutineFollower extends Follower implements CoroutineEvents {
  private static final StateKey<Resumptions> RESUMPTIONS =
      new StateKey<Resumptions>() {
        @Override
        protected Resumptions create() {
          return new Resumptions();
        }
      };

  private final UniqueTasks<SuspendedCall> calls;
  private final SharedQueues channels;
  private final ChannelWork channelWork;

  private static final class SuspendedCall extends UniqueTask {
    final Coroutine coroutine;
    final boolean isOutermost;

    SuspendedCall(
        TaskStack stack, Object state, @Nullable Coroutine caller, AbandonedTasks abandoned) {
      super(stack, state, HandOffKind.COROUTINE, abandoned);
      this.coroutine = caller == null ? new Coroutine() : caller;
      this.isOutermost = caller == null;
    }

    @Override
    public void letGo(TaskDrops drops) {
      super.letGo(drops);
      if (isOutermost) {
        ChannelWork.dropItem(coroutine, drops);
      }
    }
  }

  /** The loops that resume calls on one thread. */
  private static final class Resumptions {
    @Nullable Resumption innermost;
  }

  public CoroutineFollower(Recorder recorder, PendingTasks pending, SharedQueues channels) {
    super(recorder, pending);
    this.calls = new UniqueTasks<>(pending.budget);
    this.channels = channels;
    this.channelWork = new ChannelWork(channels);
  }

  public void sweep(long olderThan) {
    calls.sweep(olderThan);
  }

  @Override
  @Guarded
  public void built(Object state, boolean isNested) {
    TaskStack stack = suspend();
    Resumption loop = isNested ? RESUMPTIONS.of(stack).innermost : null;
    calls.add(
        state,
        new SuspendedCall(stack, state, loop == null ? null : loop.coroutine, pending.abandoned));
    pending.abandoned.dropSome(stack);
  }

  @Override
  @Guarded
  public void done(Object state) {
    calls.drop(state, suspend());
  }

  @Override
  @Guarded
  public int resuming(@Nullable Object result) {
    TaskStack stack = suspend();
    Resumptions loops = RESUMPTIONS.of(stack);
    int token = stack.token();
    loops.innermost = new Resumption(loops.innermost, token, result);
    return token;
  }

  /** The loop turns from one suspended call to its caller, so each run ends the one before. */
  @Override
  @Guarded
  public void runs(Object state) {
    TaskStack stack = suspend();
    Resumption loop = RESUMPTIONS.of(stack).innermost;
    SuspendedCall call = loop == null ? null : calls.find(state, stack);
    if (loop != null && call != null) {
      stack.endDownTo(loop.token);
      call.run(stack);
      loop.coroutine = call.coroutine;
      channelWork.resume(stack, loop, call.coroutine);
    }
  }

  @Override
  @Guarded
  public void resumed(int token) {
    TaskStack stack = suspend();
    Resumptions loops = RESUMPTIONS.of(stack);
    if (token != 0 && loops.innermost != null) {
      loops.innermost = loops.innermost.outer;
      stack.endDownTo(token);
    }
  }

  @Override
  public void asks(Object channel) {
    Resumption loop = loopIfAny();
    if (loop != null && loop.coroutine != null && loop.coroutine.lastChannel == placeOf(channel)) {
      comeBack(loop, loop.coroutine);
    }
  }

  @Override
  @Guarded
  public void awaitsItem(Object channel) {
    Resumption loop = RESUMPTIONS.of(suspend()).innermost;
    if (loop != null && loop.coroutine != null) {
      loop.coroutine.awaitedChannel = new WeakReference<>(channel);
    }
  }

  @Override
  @Guarded
  public void receives(Object channel, @Nullable Object item) {
    channelWork.receive(suspend(), loopIfAny(), channel, item);
  }

  @Override
  public void sends(Object channel, @Nullable Object item, boolean mayDrop) {
    if (item != null && !channels.addQuietly(recorder.tasksIfAny(), channel)) {
      send(channel, item, mayDrop);
    }
  }

  @Override
  @Guarded
  public void notSent(Object channel) {
    channels.withdraw(suspend(), channel);
  }

  @Guarded
  private void comeBack(Resumption loop, Coroutine coroutine) {
    ChannelWork.comeBack(suspend(), loop, coroutine);
  }

  @Guarded
  private void send(Object channel, Object item, boolean mayDrop) {
    channelWork.send(suspend(), loopIfAny(), channel, item, mayDrop);
  }

  private @Nullable Resumption loopIfAny() {
    TaskStack stack = recorder.tasksIfAny();
    Resumptions loops = stack == null ? null : RESUMPTIONS.peek(stack);
    return loops == null ? null : loops.innermost;
  }
}
