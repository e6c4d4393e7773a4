package io.tracer.converter.log;

import java.util.HashSet;
import java.util.Set;

/** The calls of one input in which the agent lost events, or forgot a task. */
public final class CallsWithLoss {
  /** Beyond this many, every call counts as one of them. */
  private static final int MAX_CALLS = 200_000;

  private final Set<Long> numbers = new HashSet<>();

  public void add(long call) {
    if (numbers.size() < MAX_CALLS) {
      numbers.add(call);
    }
  }

  public boolean contains(long call) {
    return !numbers.isEmpty() && (numbers.size() == MAX_CALLS || numbers.contains(call));
  }
}
