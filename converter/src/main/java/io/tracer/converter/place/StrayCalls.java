package io.tracer.converter.place;

import io.tracer.model.internal.text.Units;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Counts the own calls that are in no request, by thread. They show work that was not followed. */
public final class StrayCalls {
  private static final int MAX_THREADS = 1000;
  private static final int NAMED_THREADS = 3;

  private final Map<String, Long> byThread = new HashMap<>();
  private long count;

  void add(String threadName, long calls) {
    count += calls;
    if (byThread.size() < MAX_THREADS || byThread.containsKey(threadName)) {
      byThread.merge(threadName, calls, Long::sum);
    }
  }

  StrayCalls plus(StrayCalls other) {
    StrayCalls sum = new StrayCalls();
    byThread.forEach(sum::add);
    other.byThread.forEach(sum::add);
    sum.count = count + other.count;
    return sum;
  }

  public long count() {
    return count;
  }

  /** Returns text such as {@code 40 in worker-1, 2 in main}. */
  public String where() {
    List<Map.Entry<String, Long>> most =
        byThread.entrySet().stream()
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(NAMED_THREADS)
            .toList();
    long elsewhere = count - most.stream().mapToLong(Map.Entry::getValue).sum();
    return most.stream()
            .map(each -> Units.count(each.getValue()) + " in " + each.getKey())
            .collect(Collectors.joining(", "))
        + (elsewhere == 0 ? "" : ", and " + Units.count(elsewhere) + " in other threads");
  }
}
