package io.tracer.agent.step;

import io.tracer.agent.record.StepCalls;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.ThreadProbe;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of one thread's work on one message. The first is the message's step, and any later one
 * is a run of a task that the step has handed off.
 */
final class MessageTurn {
  /** What it lasts for. */
  enum Extent {
    /** One round of a loop in own code. */
    ROUND,
    /** One call that got the message. */
    CALL,
    /** Until the iterator that gave it is asked for the next. */
    UNTIL_NEXT,
    /** Until the method that has received it receives again, or ends. */
    REST_OF_METHOD
  }

  final FetchedMessage message;
  final Extent extent;

  /** The site, or the identity hash of the iterator, or 0. */
  final int source;

  /** How many calls were open before it. */
  private final int depth;

  /** Ends the task of a later turn, or is 0 for the step. */
  int token;

  MessageTurn(FetchedMessage message, Extent extent, int source, int depth) {
    this.message = message;
    this.extent = extent;
    this.source = source;
    this.depth = depth;
  }

  /** It also ends, unasked, with the call or the task around it. */
  boolean isOpen(ThreadProbe probe, TaskStack stack) {
    return token == 0
        ? StepCalls.isInLoopStep(probe)
        : token < stack.token() && stack.frame(token).shared == message.again;
  }

  /** Tells whether the code that has begun it is running, and not a call inside it. */
  boolean isInnermost(TaskStack stack) {
    return stack.callDepth() <= (token == 0 ? depth + 1 : depth);
  }

  void end(ThreadProbe probe, TaskStack stack, @Nullable Throwable thrown) {
    if (token == 0) {
      StepCalls.endLoopStep(probe, thrown);
      return;
    }
    if (thrown != null) {
      stack.tellThrown(stack.frame(token).task, thrown);
    }
    stack.endDownTo(token);
  }
}
