package io.tracer.converter.behaviour;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What is counted for one method, or for the cases. */
public final class MethodFigures {
  final int number;

  /** How much of the room for edges and variants the process inside this method has taken. */
  int edges;

  int variants;
  long unmappedSteps;
  long caught;

  private long calls;
  private long totalNanos;
  private long selfNanos;
  private long longestNanos;
  private long thrown;

  /** The methods that this one has ever handed off. Few methods hand off any. */
  private @Nullable Set<Integer> concurrentMethods;

  MethodFigures(int number) {
    this.number = number;
  }

  /** Returns its number in {@link MethodNumbers}. */
  public int number() {
    return number;
  }

  public long calls() {
    return calls;
  }

  /** Counts a recursion once, and leaves out handed-off work. */
  public long totalNanos() {
    return totalNanos;
  }

  public long selfNanos() {
    return selfNanos;
  }

  public long longestNanos() {
    return longestNanos;
  }

  /** Returns how many of its calls an exception ended. */
  public long thrown() {
    return thrown;
  }

  public long caught() {
    return caught;
  }

  /** Returns how many steps inside it found no room in the directly-follows graph. */
  public long unmappedSteps() {
    return unmappedSteps;
  }

  void addCall(CompletedCall call, boolean recursive) {
    calls++;
    // A recursive call's time is part of the outer call's already.
    totalNanos += recursive ? 0 : call.totalNanos();
    selfNanos += call.selfNanos();
    longestNanos = Math.max(longestNanos, call.totalNanos());
    thrown += call.outcome() == Outcome.THREW ? 1 : 0;
  }

  void addCase(long nanos) {
    calls++;
    totalNanos += nanos;
    longestNanos = Math.max(longestNanos, nanos);
  }

  void noteHandedOff(int method) {
    if (concurrentMethods == null) {
      concurrentMethods = new HashSet<>();
    }
    concurrentMethods.add(method);
  }

  boolean handsOff() {
    return concurrentMethods != null;
  }

  boolean handsOff(int method) {
    return concurrentMethods != null && concurrentMethods.contains(method);
  }
}
