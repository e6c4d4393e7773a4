package io.tracer.converter.html;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The process maps: inside each method, which call directly follows which. */
final class Edges {
  /** As a source the start of a run, as a target its end. */
  private static final int BOUNDARY = 0;

  /** So that one method cannot take the room of all. */
  private static final int MAX_PER_SCOPE = 4000;

  private final Map<Long, Edge> edges = new LinkedHashMap<>();
  private final int limit;

  /** Also counts for its target, whose figures are the sums over the edges that lead to it. */
  private static final class Edge {
    final int scope;
    final int from;
    final int to;
    long count;
    long wait;
    long afterThrow;
    long targetTime;
    long targetThrown;

    Edge(int scope, int from, int to) {
      this.scope = scope;
      this.from = from;
      this.to = to;
    }
  }

  Edges(int limit) {
    this.limit = limit;
  }

  /** Counts a call that is about to be added to the run. */
  void step(Run run, Frame call) {
    Edge edge = follow(run, call.method.id, call.start.stamp());
    if (edge != null) {
      edge.targetTime += call.duration;
      edge.targetThrown += call.threw() ? 1 : 0;
    }
  }

  void end(Run run, long stamp) {
    follow(run, BOUNDARY, stamp);
  }

  private @Nullable Edge follow(Run run, int to, long stamp) {
    MethodStats scope = run.scope;
    long key = Run.mix((long) scope.id << 42 | (long) run.previous << 21 | to);
    Edge edge = edges.get(key);
    if (edge == null) {
      // The cases' own steps are counted last, and must not find the room taken.
      if (scope.edges == MAX_PER_SCOPE || (edges.size() >= limit && scope.id != 0)) {
        scope.unmappedSteps++;
        return null;
      }
      edge = new Edge(scope.id, run.previous, to);
      edges.put(key, edge);
      scope.edges++;
    }
    edge.count++;
    // A case's outermost calls overlap if they are on several threads.
    edge.wait += Math.max(0, stamp - run.previousEnd);
    edge.afterThrow += run.previousThrew ? 1 : 0;
    return edge;
  }

  void write(Json json) throws IOException {
    json.rows(
        "edges",
        edges.values(),
        edge ->
            json.numbers(edge.scope, edge.from, edge.to, edge.count, edge.wait, edge.afterThrow)
                .numbers(edge.targetTime, edge.targetThrown));
  }
}
