package io.tracer.converter.behaviour;

import io.tracer.converter.calls.CompletedCall;
import io.tracer.converter.calls.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Inside each method, which call directly follows which; and so also who calls whom. */
public final class DirectlyFollowsGraph {
  private record Key(int scope, int from, int to, boolean handOff) {
    /** A record's own hash collides often on small numbers that lie close together. */
    @Override
    public int hashCode() {
      return (int) Hashing.mix((long) scope << 42 ^ (long) from << 21 ^ to);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && scope == key.scope
          && from == key.from
          && to == key.to
          && handOff == key.handOff;
    }
  }

  private final Map<Key, DirectlyFollowsEdge> edges = new LinkedHashMap<>();
  private final BehaviourLimits limits;
  private boolean cutShort;

  DirectlyFollowsGraph(BehaviourLimits limits) {
    this.limits = limits;
  }

  /** Returns the edges of all scopes, in the order in which they were first taken. */
  public List<DirectlyFollowsEdge> edges() {
    return List.copyOf(edges.values());
  }

  /** Tells whether a step found no room. {@link MethodFigures#unmappedSteps} says where. */
  public boolean isCutShort() {
    return cutShort;
  }

  /** Counts the step from a strand's latest call to this one. */
  void step(MethodFigures scope, Strand strand, int method, CompletedCall call) {
    DirectlyFollowsEdge edge = follow(scope, strand, method, Moment.startOf(call.start()));
    if (edge != null) {
      edge.targetNanos += call.totalNanos();
      edge.targetThrown += call.outcome() == Outcome.THREW ? 1 : 0;
    }
  }

  void end(CallSequence sequence, Moment end) {
    follow(sequence.scope, sequence.direct, DirectlyFollowsEdge.BOUNDARY, end);
  }

  private @Nullable DirectlyFollowsEdge follow(
      MethodFigures scope, Strand strand, int to, Moment now) {
    Key key = new Key(scope.number, strand.previous, to, strand.justHandedOff);
    DirectlyFollowsEdge edge = edges.get(key);
    if (edge == null) {
      if (!hasRoomIn(scope)) {
        scope.unmappedSteps++;
        cutShort = true;
        return null;
      }
      edge = new DirectlyFollowsEdge(key.scope, key.from, to, key.handOff);
      edges.put(key, edge);
      scope.edges++;
    }
    edge.count++;
    edge.waitNanos += now.nanosSince(strand.previousEnd);
    edge.afterThrow += strand.previousThrew ? 1 : 0;
    return edge;
  }

  /** The cases' own steps are counted last, and must not find the room taken. */
  private boolean hasRoomIn(MethodFigures scope) {
    return scope.edges < limits.edgesPerScope()
        && (edges.size() < limits.edges() || scope.number == MethodNumbers.CASES);
  }
}
