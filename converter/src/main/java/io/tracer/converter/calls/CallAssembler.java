package io.tracer.converter.calls;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.LogEvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Pairs the events of one case into calls. Its memory grows only with the unsettled calls. */
public final class CallAssembler<S> {
  private final CallVisitor<S> visitor;

  /** Only the threads that are inside a call, since a case may see millions come and go. */
  private final Map<Long, CallStack<S>> stacks = new LinkedHashMap<>();

  private @Nullable CallStack<S> recent;

  private static final class CallStack<S> {
    final long threadId;

    /** The innermost call that is shown. */
    @Nullable OpenCall<S> top;

    /** How many hidden calls are open beneath {@link #top}. */
    int hidden;

    /** How many open calls are hidden with all beneath them, or are beneath such a call. */
    int buried;

    CallStack(long threadId) {
      this.threadId = threadId;
    }

    boolean isInShownCall() {
      return hidden == 0 && buried == 0;
    }
  }

  private static final class OpenCall<S> {
    final StartedCall start;
    final S state;
    final @Nullable OpenCall<S> caller;
    final int hiddenAbove;
    long nanosInCalls;

    OpenCall(StartedCall start, S state, @Nullable OpenCall<S> caller, int hiddenAbove) {
      this.start = start;
      this.state = state;
      this.caller = caller;
      this.hiddenAbove = hiddenAbove;
    }
  }

  public CallAssembler(CallVisitor<S> visitor) {
    this.visitor = visitor;
  }

  /** Shows the visitor all calls of a case. */
  public static <S> void walk(Case walked, CallVisitor<S> visitor) {
    CallAssembler<S> assembler = new CallAssembler<>(visitor);
    for (LogEvent event : walked.events()) {
      assembler.accept(event);
    }
    assembler.finish(walked.source().endStamp());
  }

  /** Takes the case's next event. */
  public void accept(LogEvent event) {
    CallStack<S> stack = stackOf(event.threadId());
    switch (event.kind()) {
      case CALL -> enter(stack, event);
      case RETURN, THROWS -> leave(stack, event);
      case HANDLE -> {
        if (stack.isInShownCall()) {
          visitor.caught(event, requireNonNull(stack.top).state);
        }
      }
      case CALLING, RETURNING -> {
        if (stack.isInShownCall()) {
          visitor.callSite(event, requireNonNull(stack.top).state);
        }
      }
    }
  }

  /** Ends the calls that are still open, innermost first, at the end of the trace. */
  public void finish(long endStamp) {
    for (CallStack<S> stack : List.copyOf(stacks.values())) {
      while (stack.top != null) {
        exit(stack, null, endStamp);
      }
    }
  }

  private void enter(CallStack<S> stack, LogEvent event) {
    Visibility visibility = visitor.visibilityOf(event.method());
    if (stack.buried > 0 || visibility == Visibility.HIDDEN_WITH_ALL_BENEATH) {
      stack.buried++;
      return;
    }
    if (visibility == Visibility.HIDDEN) {
      stack.hidden++;
      return;
    }
    OpenCall<S> parent = stack.top;
    StartedCall call =
        parent == null
            ? new StartedCall(event, null, 1, null)
            : new StartedCall(event, parent.start, parent.start.depth() + 1, null);
    S state = visitor.enter(call, parent == null ? null : parent.state);
    stack.top = new OpenCall<>(call, state, parent, stack.hidden);
    stack.hidden = 0;
  }

  private void leave(CallStack<S> stack, LogEvent end) {
    if (stack.buried > 0) {
      stack.buried--;
    } else if (stack.hidden > 0) {
      stack.hidden--;
    } else {
      exit(stack, end, end.stamp());
    }
    if (stack.top == null && stack.isInShownCall()) {
      stacks.remove(stack.threadId);
      recent = null;
    }
  }

  private void exit(CallStack<S> stack, @Nullable LogEvent end, long endStamp) {
    OpenCall<S> open = requireNonNull(stack.top);
    long total = endStamp - open.start.stamp();
    stack.top = open.caller;
    stack.hidden = open.hiddenAbove;
    if (open.caller != null) {
      open.caller.nanosInCalls += total;
    }
    CompletedCall call =
        new CompletedCall(open.start, end, endStamp, total, total - open.nanosInCalls);
    visitor.exit(call, open.state);
    visitor.settle(call, open.state);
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
