package io.tracer.agent.record;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.buffer.Records;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.LinkSide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records an external step as a call of a method that does not exist. Call everything here with the
 * probe suspended.
 *
 * <p>A loop that takes messages has no call for each of them. So a <em>loop step</em> begins when a
 * message is taken, and stays open above its caller until the next is, or that caller ends.
 */
public final class StepCalls {
  private StepCalls() {}

  /** Returns what {@link #exit} needs, which is 0 if the step is not recorded. */
  public static int enter(ThreadProbe probe, TracedMethod step, List<CallAttribute> attributes) {
    describe(probe, step, Records.AT_START, attributes);
    int pins = probe.pins; // They are the caller's, and a probe that has resumed would drop them.
    probe.pins = 0;
    probe.suspended = false;
    try {
      return probe.enter(step.id);
    } finally {
      probe.suspended = true;
      probe.pins += pins;
    }
  }

  public static void exit(
      ThreadProbe probe,
      TracedMethod step,
      int depth,
      List<CallAttribute> attributes,
      @Nullable Throwable failure) {
    if (depth > 0 && !attributes.isEmpty()) {
      describe(probe, step, Records.AT_END, attributes);
    }
    exit(probe, depth, failure);
  }

  /**
   * Notes what lets a reader pair a step with its receiver. The step is 0 on the receiving side.
   */
  public static void link(ThreadProbe probe, long step, LinkSide side, String text) {
    if (probe.threadId == 0) {
      return;
    }
    probe.suspend();
    try {
      probe.buffer.appendAttribute(new CallAttribute(side.word, text, false));
      probe.buffer.reserve(3);
      probe.buffer.append(System.nanoTime(), Records.header(Records.LINKED, 0, 0), step);
    } finally {
      probe.unpin();
    }
  }

  /** Leaves the step that was just entered open. One inside another ends at once. */
  public static void lastForLoop(ThreadProbe probe, int depth) {
    if (depth > 0 && probe.loopStep == 0) {
      probe.loopStep = depth;
    } else {
      exit(probe, depth, null);
    }
  }

  public static boolean isInLoopStep(ThreadProbe probe) {
    return probe.loopStep > 0;
  }

  /** Ends the loop step if its caller is running. */
  public static void endLoopStep(ThreadProbe probe, @Nullable Throwable failure) {
    int depth = probe.loopStep;
    if (depth > 0 && depth == probe.depth) {
      probe.loopStep = 0;
      exit(probe, depth, failure);
    }
  }

  /** For a loop step whose caller, task or thread is ending. */
  static void closeLoopStep(ThreadProbe probe) {
    probe.buffer.reserve(2);
    probe.buffer.append(System.nanoTime(), Records.header(Records.EXIT, probe.loopStep, 0));
    probe.depth = probe.loopStep - 1;
    probe.markedDepth = ThreadProbe.UNMARKED;
    probe.loopStep = 0;
  }

  /** A catch or a call site ends all calls above its own, but not that call's loop step. */
  static int depthAfterEventIn(ThreadProbe probe, int depth) {
    if (probe.loopStep > depth + 1) {
      probe.loopStep = 0;
    }
    return probe.loopStep > depth ? probe.loopStep : depth;
  }

  public static void exit(ThreadProbe probe, int depth, @Nullable Throwable failure) {
    int pins = probe.pins; // As in enter.
    probe.pins = 0;
    probe.suspended = false;
    try {
      if (failure == null) {
        probe.exit(depth, 0);
      } else {
        probe.threw(failure, depth, 0);
      }
    } finally {
      probe.suspended = true;
      probe.pins += pins;
    }
  }

  private static void describe(
      ThreadProbe probe, TracedMethod step, int moment, List<CallAttribute> attributes) {
    probe.suspend();
    try {
      probe.slow.recordDeferred(probe);
      probe.buffer.reserve(2);
      probe.buffer.append(Records.NO_STAMP, Records.header(Records.DESCRIBED, moment, step.id));
      for (int i = 0; i < attributes.size(); i++) {
        probe.buffer.appendAttribute(attributes.get(i));
      }
    } finally {
      probe.unpin();
    }
  }
}
