package io.tracer.agent.step;

import io.tracer.agent.boot.MessageLoopEvents;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.GuardedRecording;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.StepCalls;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.step.MessageTurn.Extent;
import io.tracer.model.internal.format.HandOffKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the turns that a thread takes on messages, where no listener or container shows them. Each
 * message gets one step, however often a loop comes by it.
 */
final class MessageLoops extends GuardedRecording implements MessageLoopEvents {
  // What passes returns.
  private static final int MAY_ITERATE = 1;
  private static final int GETS_MESSAGE = 2;

  private static final StateKey<Receiver> RECEIVER =
      new StateKey<Receiver>() {
        @Override
        protected Receiver create() {
          return new Receiver();
        }
      };

  private final FetchedMessages messages = new FetchedMessages();
  private final MessageSteps steps;

  /** What one thread does with messages. */
  private static final class Receiver {
    /** Stands for its last poll or receive. */
    Object batch = new Object();

    /** The messages of that batch that a loop has only looked at. */
    final List<FetchedMessage> lookedAt = new ArrayList<>(0);

    /** The batch of the message that a container has given its step last. */
    @Nullable Object hookedBatch;

    @Nullable MessageTurn turn;

    /** Whether a site of own code is taking a message, so that the client's hook need not. */
    boolean isExpecting;
  }

  MessageLoops(Recorder recorder, MessageSteps steps) {
    super(recorder);
    this.steps = steps;
  }

  /** A message that was only looked at gets its step now, and an empty one. */
  @Guarded
  void fetches() {
    TaskStack stack = suspend();
    Receiver receiver = RECEIVER.of(stack);
    MessageTurn turn = innermostTurn(stack);
    if (turn != null && turn.extent != Extent.ROUND && turn.extent != Extent.CALL) {
      end(stack, turn, null);
    }
    if (!isProcessing(stack)) {
      for (int i = 0; i < receiver.lookedAt.size(); i++) {
        recordEmptyStep(stack, receiver.lookedAt.get(i));
      }
      receiver.lookedAt.clear();
    }
    receiver.batch = new Object();
    messages.sweep(stack);
  }

  @Guarded
  void fetched(
      Object message,
      @Nullable Object value,
      String system,
      @Nullable Object destination,
      @Nullable Object key) {
    TaskStack stack = suspend();
    FetchedMessage fetched = new FetchedMessage(system, destination, key, RECEIVER.of(stack).batch);
    messages.add(message, fetched, stack);
    if (value != null) {
      messages.addValue(value, fetched, stack);
    }
  }

  /** A container is about to give the message its step. */
  @Guarded
  void isProcessed(Object message) {
    Receiver receiver = RECEIVER.of(suspend());
    FetchedMessage fetched = messages.ofMessage(message);
    receiver.hookedBatch = fetched == null ? null : fetched.batch;
    if (fetched != null) {
      fetched.claimStep();
      fetched.isHandled = true;
    }
  }

  @Guarded
  void taken(@Nullable Object iterator, Object message) {
    TaskStack stack = suspend();
    FetchedMessage fetched = RECEIVER.of(stack).isExpecting ? null : messages.ofMessage(message);
    if (fetched != null && !MessageSteps.isOnlyFetching(recorder.currentProbe(), false)) {
      begin(
          stack,
          fetched,
          iterator == null ? Extent.REST_OF_METHOD : Extent.UNTIL_NEXT,
          System.identityHashCode(iterator));
    }
  }

  /** Every iterator of some classes comes here. */
  void asksForMore(Object iterator) {
    TaskStack stack = recorder.tasksIfAny();
    Receiver receiver = stack == null ? null : RECEIVER.peek(stack);
    MessageTurn turn = receiver == null ? null : receiver.turn;
    if (turn != null
        && turn.extent == Extent.UNTIL_NEXT
        && turn.source == System.identityHashCode(iterator)) {
      endInnermost(Extent.UNTIL_NEXT, null);
    }
  }

  @Override
  @Guarded
  public void expects(int site) {
    TaskStack stack = suspend();
    MessageTurn turn = innermostTurn(stack);
    if (turn != null && turn.extent == Extent.ROUND && turn.source == site) {
      end(stack, turn, null);
    }
    RECEIVER.of(stack).isExpecting = true;
  }

  @Override
  @Guarded
  public void holds(@Nullable Object held, int site) {
    TaskStack stack = suspend();
    FetchedMessage fetched = takenByOwnCode(stack, held);
    if (fetched != null) {
      fetched.isHandled |=
          begin(stack, fetched, (site & IN_LOOP) != 0 ? Extent.ROUND : Extent.REST_OF_METHOD, site);
    }
  }

  @Override
  @Guarded
  public void looksAt(@Nullable Object held) {
    TaskStack stack = suspend();
    FetchedMessage fetched = takenByOwnCode(stack, held);
    if (fetched != null && !fetched.isLookedAt) {
      fetched.isLookedAt = true;
      RECEIVER.of(stack).lookedAt.add(fetched);
    }
  }

  @Override
  @Guarded
  public void reads(Object message, @Nullable Object value) {
    TaskStack stack = suspend();
    FetchedMessage fetched = messages.ofMessage(message);
    if (fetched != null && value != null) {
      fetched.isHandled = false; // A helper may be about to return the value.
      messages.addValue(value, fetched, stack);
    }
  }

  /** A loop's first message may have been received before the loop. */
  @Override
  @Guarded
  public void leavesLoop(@Nullable Throwable thrown, int site) {
    TaskStack stack = suspend();
    MessageTurn turn = innermostTurn(stack);
    if (turn != null
        && (turn.extent == Extent.ROUND
            ? turn.source == site
            : (site & TYPED) != 0 && isOfMethod(turn, site))) {
      end(stack, turn, thrown);
    }
  }

  @Override
  @Guarded
  public void leavesMethod(@Nullable Throwable thrown, int site) {
    TaskStack stack = suspend();
    MessageTurn turn = innermostTurn(stack);
    if (turn != null && isOfMethod(turn, site)) {
      end(stack, turn, thrown);
    }
    RECEIVER.of(stack).isExpecting = false;
  }

  @Override
  @Guarded
  public int passes(@Nullable Object first, @Nullable Object second) {
    TaskStack stack = suspend();
    if (isProcessing(stack)) {
      return 0;
    }
    Object batch = RECEIVER.of(stack).batch;
    FetchedMessage one = messages.of(first, batch);
    FetchedMessage other = messages.of(second, batch);
    FetchedMessage fetched = one == null ? other : other == null || other == one ? one : null;
    if (fetched == null
        || MessageSteps.isOnlyFetching(recorder.currentProbe(), true)
        || !begin(stack, fetched, Extent.CALL, 0)) {
      return MAY_ITERATE;
    }
    fetched.isHandled = true;
    return GETS_MESSAGE;
  }

  /**
   * A library that own code has called may have stopped short in an iterator, or been thrown out of
   * it.
   */
  @Override
  public void passed(@Nullable Throwable thrown, int token) {
    endInnermost(token == GETS_MESSAGE ? Extent.CALL : Extent.UNTIL_NEXT, thrown);
  }

  boolean isProcessing(TaskStack stack) {
    return openTurn(stack) != null || MessageSteps.isInHookedStep(recorder.currentProbe());
  }

  @Guarded
  private void endInnermost(Extent extent, @Nullable Throwable thrown) {
    TaskStack stack = suspend();
    MessageTurn turn = innermostTurn(stack);
    if (turn != null && turn.extent == extent) {
      end(stack, turn, thrown);
    }
  }

  private @Nullable FetchedMessage takenByOwnCode(TaskStack stack, @Nullable Object held) {
    Receiver receiver = RECEIVER.of(stack);
    receiver.isExpecting = false;
    return MessageSteps.isOnlyFetching(recorder.currentProbe(), true)
        ? null
        : messages.of(held, receiver.batch);
  }

  /**
   * Returns whether a turn has begun. Inside another, a message of the same batch is only being
   * looked up, and one from elsewhere, such as a reply, is part of the work at hand.
   */
  private boolean begin(TaskStack stack, FetchedMessage message, Extent extent, int source) {
    MessageTurn last = innermostTurn(stack);
    if (last != null
        && last.message != message
        && (last.extent == Extent.REST_OF_METHOD || last.extent == Extent.UNTIL_NEXT)) {
      end(stack, last, null);
    }
    if (isProcessing(stack)) {
      MessageTurn outer = openTurn(stack);
      if (message.batch != (outer == null ? RECEIVER.of(stack).hookedBatch : outer.message.batch)) {
        recordEmptyStep(stack, message);
      }
      return false;
    }
    MessageTurn turn = new MessageTurn(message, extent, source, stack.callDepth());
    SharedTask again = message.again;
    if (message.claimStep()) {
      StepCalls.lastForLoop(recorder.currentProbe(), enterStep(stack, message));
    } else if (again != null) {
      turn.token = stack.begin(again, stack.top().requester);
    } else {
      return false;
    }
    RECEIVER.of(stack).turn = turn;
    return true;
  }

  private void recordEmptyStep(TaskStack stack, FetchedMessage message) {
    if (message.claimStep()) {
      StepCalls.exit(recorder.currentProbe(), enterStep(stack, message), null);
    }
  }

  /** Returns its depth, or 0 if it is not recorded. */
  private int enterStep(TaskStack stack, FetchedMessage message) {
    ThreadProbe probe = recorder.currentProbe();
    TracedMethod method = steps.processing(probe, message.system, message.destination, message.key);
    int depth = method == null ? 0 : StepCalls.enter(probe, method, Collections.emptyList());
    if (depth > 0) {
      message.again = stack.handOffShared(HandOffKind.MESSAGE_AGAIN);
    }
    return depth;
  }

  private void end(TaskStack stack, MessageTurn turn, @Nullable Throwable thrown) {
    RECEIVER.of(stack).turn = null;
    turn.end(recorder.currentProbe(), stack, thrown);
  }

  private @Nullable MessageTurn openTurn(TaskStack stack) {
    MessageTurn turn = RECEIVER.of(stack).turn;
    return turn != null && turn.isOpen(recorder.currentProbe(), stack) ? turn : null;
  }

  private @Nullable MessageTurn innermostTurn(TaskStack stack) {
    MessageTurn turn = openTurn(stack);
    return turn != null && turn.isInnermost(stack) ? turn : null;
  }

  private static boolean isOfMethod(MessageTurn turn, int site) {
    boolean hasSite = turn.extent == Extent.ROUND || turn.extent == Extent.REST_OF_METHOD;
    return hasSite && turn.source >>> METHOD_SHIFT == site >>> METHOD_SHIFT;
  }
}
