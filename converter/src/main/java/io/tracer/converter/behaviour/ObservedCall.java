package io.tracer.converter.behaviour;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a {@link CaseObserver} keeps of a call until it has settled. */
public final class ObservedCall {
  final @Nullable ObservedCall parent;
  final MethodFigures method;

  /** The calls that it makes. */
  final CallSequence inside;

  /** The methods under way on its thread or in its task, shared by all their calls. */
  private final Set<MethodFigures> running;

  /** Whether the same method is under way further out. */
  final boolean recursive;

  /** Null below the call tree's depth. */
  @Nullable CallPath path;

  /** The time of all work that was handed off by it or beneath it. */
  long handedOffNanos;

  @Nullable Variant variant;

  ObservedCall(
      @Nullable ObservedCall parent, MethodFigures method, boolean handedOff, Moment start) {
    this.parent = parent;
    this.method = method;
    inside = new CallSequence(method, start);
    running = parent == null || handedOff ? new HashSet<>() : parent.running;
    recursive = !running.add(method);
  }

  void stopRunning() {
    if (!recursive) {
      running.remove(method);
    }
  }

  /** Returns its method's number in {@link MethodNumbers}. */
  public int method() {
    return method.number;
  }

  /** Returns null until the call has settled, and if there was no room for its variant. */
  public @Nullable Variant variant() {
    return variant;
  }
}
