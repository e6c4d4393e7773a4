package io.tracer.agent.follow.callback;

import io.tracer.agent.record.Requester;
import io.tracer.agent.record.TaskFrame;
import io.tracer.agent.record.TaskStack;
import org.jspecify.annotations.Nullable;

/** The circumstances in which a callback's method begins. */
final class Firing {
  /** Whom the thread works for. */
  final @Nullable Requester requester;

  /** Has one bit, which stands for the method. */
  final int method;

  final int thread;

  /** Tells the tasks on that thread apart. */
  final int token;

  /** Whether the requester has only started this thread of a library's, which may serve anybody. */
  final boolean isOnLibraryThread;

  Firing(
      @Nullable Requester requester, int method, int thread, int token, boolean isOnLibraryThread) {
    this.isOnLibraryThread = isOnLibraryThread;
    this.requester = requester;
    this.method = method;
    this.thread = thread;
    this.token = token;
  }

  /** A thread that a request has started, and that lives on after it, works for nobody. */
  static Firing of(TaskStack stack, int method) {
    TaskFrame frame = stack.top();
    boolean hasOutlived = frame.isThread && frame.requester != null && frame.requester.isOver;
    return new Firing(
        hasOutlived ? null : frame.requester,
        method,
        stack.thread,
        stack.token(),
        frame.isLibraryThread);
  }
}
