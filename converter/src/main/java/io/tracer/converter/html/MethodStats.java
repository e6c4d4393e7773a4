package io.tracer.converter.html;

import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/** What is counted for one method, over all inputs. Times are in nanoseconds. */
final class MethodStats {
  final int id;

  /** Null for the rows that stand for the cases and for the methods beyond the limit. */
  final @Nullable Method method;

  long calls;
  long total;
  long self;
  long longest;
  long thrown;
  long caught;

  /** The size of this method's process so far. */
  int edges;

  int variants;

  /** The directly-follows steps inside it that found no room. */
  long unmappedSteps;

  MethodStats(int id, @Nullable Method method) {
    this.id = id;
    this.method = method;
  }

  void add(Frame ended) {
    calls++;
    // A recursive call's time is part of the outer call's already.
    total += ended.recursive ? 0 : ended.duration;
    self += ended.selfTime();
    longest = Math.max(longest, ended.duration);
    thrown += ended.threw() ? 1 : 0;
  }
}
