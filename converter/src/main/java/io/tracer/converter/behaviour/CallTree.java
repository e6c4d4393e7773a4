package io.tracer.converter.behaviour;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Time by call path. When it grows too large the lightest paths go, so that a heavy one that begins
 * late still finds room. Their time stays in their callers' totals.
 */
public final class CallTree {
  private final CallPath root = new CallPath(null, MethodNumbers.CASES, false);
  private final BehaviourLimits limits;
  private final Map<Long, CallPath> byKey = new HashMap<>();

  /** Callers come before their callees, also after a stable sort by weight. */
  private final List<CallPath> paths = new ArrayList<>();

  private long pruneAt;
  private boolean lostPaths;

  CallTree(BehaviourLimits limits) {
    this.limits = limits;
    this.pruneAt = 3L * limits.paths();
  }

  /** Returns the paths within the limit, each after its parent. */
  public List<CallPath> heaviestFirst() {
    keepHeaviest(limits.paths());
    return List.copyOf(paths);
  }

  /** Tells whether paths are missing. One that was dropped and came back lacks its early calls. */
  public boolean isCutShort() {
    return lostPaths || paths.size() > limits.paths();
  }

  CallPath root() {
    return root;
  }

  /** Returns null for a call that is too deep. */
  @Nullable CallPath enter(@Nullable CallPath parent, int method, boolean handedOff) {
    if (parent == null || parent.depth == limits.depth()) {
      lostPaths = true;
      return null;
    }
    CallPath path = byKey.get(key(parent.number, method, handedOff));
    if (path == null) {
      if (paths.size() >= pruneAt) {
        keepHeaviest(3L * limits.paths() / 2);
        pruneAt = Math.max(pruneAt, 2L * paths.size());
      }
      path = new CallPath(parent, method, handedOff);
      paths.add(path);
      register(path, paths.size());
    }
    path.unsettled++;
    return path;
  }

  /** Paths that are under way stay in any case. */
  private void keepHeaviest(long count) {
    paths.sort(Comparator.comparingLong(CallPath::weight).reversed());
    int kept = (int) Math.min(count, paths.size());
    while (kept < paths.size() && paths.get(kept).unsettled > 0) {
      kept++;
    }
    lostPaths |= kept < paths.size();
    paths.subList(kept, paths.size()).clear();
    byKey.clear();
    for (int i = 0; i < kept; i++) {
      register(paths.get(i), i + 1);
    }
  }

  private void register(CallPath path, int number) {
    path.number = number;
    byKey.put(key(path.parentNumber(), path.method(), path.isHandedOff()), path);
  }

  private static long key(long parent, long method, boolean handedOff) {
    return Hashing.mix(parent << 32 | method << 1 | (handedOff ? 1 : 0));
  }
}
