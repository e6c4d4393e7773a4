package io.tracer.converter.calls;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseStep;
import io.tracer.converter.log.EventKind;
import io.tracer.converter.log.Handoff;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Source;
import io.tracer.converter.log.TaskStep;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the events of one case into calls. Its memory grows only with the unsettled calls. Events
 * outside any call are ignored, so an excerpt may begin anywhere.
 */
public final class CallAssembler<S> {
  private final CallVisitor<S> visitor;

  /** Only the threads that are inside a call, since a case may see millions come and go. */
  private final Map<Long, CallStack<S>> stacks = new LinkedHashMap<>();

  private final Map<Long, TaskOrigin<S>> tasks = new LinkedHashMap<>();

  /** By the numbers of their calls. They are on no stack, since any thread may work for them. */
  private final Map<Long, OpenCall<S>> requests = new LinkedHashMap<>();

  private @Nullable CallStack<S> recent;
  private TaskStep.@Nullable NextCallFollows follows;

  private static final class CallStack<S> {
    final long threadId;
    @Nullable OpenCall<S> top;

    /** As of the latest event. */
    long tracerNanos;

    CallStack(long threadId) {
      this.threadId = threadId;
    }
  }

  /**
   * A call on a thread's stack, shown or hidden.
   *
   * @param nearest the call itself if it is shown, and otherwise its parent
   * @param enclosing the innermost shown call on the thread, which may be this one
   * @param handoff what lies between {@code nearest} and the calls beneath this one
   * @param buried whether all beneath it is hidden
   */
  private record OpenCall<S>(
      @Nullable OpenCall<S> caller,
      boolean shown,
      @Nullable UnsettledCall<S> nearest,
      @Nullable UnsettledCall<S> enclosing,
      @Nullable Handoff handoff,
      boolean buried) {}

  /**
   * {@code isDirect} is whether the origin is a request, and the task the server's way to serve it.
   */
  private record TaskOrigin<S>(@Nullable UnsettledCall<S> call, boolean buried, boolean isDirect) {}

  private static final class UnsettledCall<S> {
    final StartedCall start;
    final S state;
    final @Nullable UnsettledCall<S> parent;
    @Nullable CompletedCall completed;
    long nanosInCalls;
    long tracerNanosInCalls;

    /**
     * For a request: how many of its own calls are open, and how long after it they began in all.
     */
    long openInside;

    long offsetsOfOpen;

    /** One while it is open, and one for each call and task beneath it that is not over. */
    long holds = 1;

    UnsettledCall(StartedCall start, S state, @Nullable UnsettledCall<S> parent) {
      this.start = start;
      this.state = state;
      this.parent = parent;
    }
  }

  public CallAssembler(CallVisitor<S> visitor) {
    this.visitor = visitor;
  }

  /** Shows the visitor all calls of a case. */
  public static <S> void walk(Case walked, CallVisitor<S> visitor) {
    CallAssembler<S> assembler = new CallAssembler<>(visitor);
    for (CaseStep step : walked.steps()) {
      assembler.accept(step);
    }
    assembler.finish(walked.source());
  }

  /** Takes the case's next step. */
  public void accept(CaseStep step) {
    if (step instanceof LogEvent event) {
      acceptEvent(event);
    } else if (step instanceof TaskStep.NextCallFollows next) {
      follows = next;
    } else if (step instanceof TaskStep.HandedOff handedOff) {
      handOff(handedOff);
    } else if (step instanceof TaskStep.Released released) {
      endTask(released.task());
    }
  }

  /** Ends the calls that are still open, innermost first, at the end of the trace. */
  public void finish(Source source) {
    // The tracer may have taken more time since the last event that this case kept.
    for (CallStack<S> stack : stacks.values()) {
      stack.tracerNanos = source.tracerNanosAtEnd().getOrDefault(stack.threadId, stack.tracerNanos);
    }
    finish(source.endStamp());
  }

  /** Does the same for a case that has had every event of its trace. */
  public void finish(long endStamp) {
    for (CallStack<S> stack : List.copyOf(stacks.values())) {
      for (OpenCall<S> open = stack.top; open != null; open = open.caller) {
        exit(open, null, endStamp, stack.tracerNanos);
      }
    }
    for (OpenCall<S> open : List.copyOf(requests.values())) {
      exit(open, null, endStamp, 0);
    }
    requests.clear();
    stacks.clear();
    recent = null;
    List.copyOf(tasks.keySet()).forEach(this::endTask);
  }

  private void acceptRequest(LogEvent event) {
    if (event.kind() == EventKind.CALL) {
      requests.put(event.call(), enter(null, event));
      return;
    }
    OpenCall<S> open = requests.remove(event.call());
    if (open != null) {
      exit(open, event, event.stamp(), event.tracerNanos());
    }
  }

  private void acceptEvent(LogEvent event) {
    if (event.method().isRequest()) {
      acceptRequest(event);
      return;
    }
    CallStack<S> stack = stackOf(event.threadId());
    stack.tracerNanos = event.tracerNanos();
    OpenCall<S> top = stack.top;
    UnsettledCall<S> in = top != null && top.shown ? top.nearest : null;
    switch (event.kind()) {
      case CALL -> stack.top = enter(top, event);
      case RETURN, THROWS -> {
        if (top != null) {
          stack.top = top.caller;
          exit(top, event, event.stamp(), event.tracerNanos());
        }
      }
      case HANDLE -> {
        if (in != null) {
          visitor.caught(event, in.state);
        }
      }
      case CALLING, RETURNING -> {
        if (in != null) {
          visitor.callSite(event, in.state);
        }
      }
    }
    if (stack.top == null) {
      stacks.remove(stack.threadId);
      recent = null;
    }
  }

  private OpenCall<S> enter(@Nullable OpenCall<S> caller, LogEvent event) {
    UnsettledCall<S> parent = caller == null ? null : caller.nearest;
    Handoff handoff = caller == null ? null : caller.handoff;
    boolean buried = caller != null && caller.buried;
    if (follows != null) {
      handoff = follows.handoff();
      follows = null;
      TaskOrigin<S> origin = handoff == null ? null : tasks.get(handoff.id());
      parent = origin == null ? null : origin.call;
      buried = origin != null && origin.buried;
      handoff = origin != null && origin.isDirect ? null : handoff;
    }
    if (parent != null) {
      parent.holds++;
    }
    Visibility visibility = visitor.visibilityOf(event.method());
    if (buried || visibility != Visibility.SHOWN) {
      buried |= visibility == Visibility.HIDDEN_WITH_ALL_BENEATH;
      return new OpenCall<>(
          caller, false, parent, caller == null ? null : caller.enclosing, handoff, buried);
    }
    StartedCall start =
        parent == null
            ? new StartedCall(event, null, 1, null)
            : new StartedCall(event, parent.start, parent.start.depth() + 1, handoff);
    S state = visitor.enter(start, parent == null ? null : parent.state);
    UnsettledCall<S> call = new UnsettledCall<>(start, state, parent);
    UnsettledCall<S> request = requestAround(call);
    if (request != null) {
      request.openInside++;
      request.offsetsOfOpen += start.stamp() - request.start.stamp();
    }
    return new OpenCall<>(caller, true, call, call, null, false);
  }

  private void exit(
      OpenCall<S> open, @Nullable LogEvent end, long endStamp, long tracerNanosAtEnd) {
    UnsettledCall<S> call = open.nearest;
    if (open.shown && call != null) {
      long elapsed = endStamp - call.start.stamp();
      // The calls of a request may outlast its answer, or run side by side.
      call.nanosInCalls += call.openInside * elapsed - call.offsetsOfOpen;
      long booked =
          Math.max(call.tracerNanosInCalls, tracerNanosAtEnd - call.start.event().tracerNanos());
      // Time that is booked a moment late must not make a self time negative.
      long tracer =
          Math.min(booked, call.start.method().isRequest() ? elapsed : elapsed - call.nanosInCalls);
      long total = elapsed - tracer;
      UnsettledCall<S> request = requestAround(call);
      UnsettledCall<S> around =
          request != null ? request : open.caller == null ? null : open.caller.enclosing;
      if (request != null) {
        request.openInside--;
        request.offsetsOfOpen -= call.start.stamp() - request.start.stamp();
      }
      if (around != null) {
        around.nanosInCalls += total;
        around.tracerNanosInCalls += request != null ? 0 : tracer;
      }
      call.completed =
          new CompletedCall(
              call.start,
              end,
              endStamp,
              total,
              Math.max(0, total - call.nanosInCalls),
              call.start.method().isRequest() ? 0 : tracer - call.tracerNanosInCalls);
      visitor.exit(call.completed, call.state);
    }
    release(call);
  }

  /** Returns the request that has made this call directly, or null. */
  private @Nullable UnsettledCall<S> requestAround(UnsettledCall<S> call) {
    UnsettledCall<S> parent = call.parent;
    return parent != null && call.start.handoff() == null && parent.start.method().isRequest()
        ? parent
        : null;
  }

  private void handOff(TaskStep.HandedOff step) {
    TaskOrigin<S> origin = tasks.get(step.within());
    CallStack<S> stack = stacks.get(step.threadId());
    if (step.within() == 0 && stack != null && stack.top != null) {
      origin =
          new TaskOrigin<>(stack.top.buried ? null : stack.top.nearest, stack.top.buried, false);
    }
    OpenCall<S> request = step.within() < 0 ? requests.get(-step.within()) : null;
    if (request != null) {
      origin =
          new TaskOrigin<>(request.buried ? null : request.nearest, request.buried, request.shown);
    }
    if (origin != null) {
      tasks.put(step.task(), origin);
      if (origin.call != null) {
        origin.call.holds++;
        if (!origin.isDirect) {
          visitor.handOff(step.task(), step.stamp(), origin.call.state);
        }
      }
    }
  }

  private void endTask(long id) {
    TaskOrigin<S> origin = tasks.remove(id);
    if (origin != null && origin.call != null) {
      if (!origin.isDirect) {
        visitor.taskEnded(id, origin.call.state);
      }
      release(origin.call);
    }
  }

  private void release(@Nullable UnsettledCall<S> held) {
    for (UnsettledCall<S> call = held; call != null && --call.holds == 0; call = call.parent) {
      visitor.settle(requireNonNull(call.completed), call.state);
    }
  }

  private CallStack<S> stackOf(long threadId) {
    CallStack<S> stack = recent;
    if (stack == null || stack.threadId != threadId) {
      stack = stacks.computeIfAbsent(threadId, CallStack::new);
      recent = stack;
    }
    return stack;
  }
}
