package io.tracer.converter.html;

import io.tracer.converter.behaviour.BehaviourLimits;

/**
 * What bounds the page's size and the writer's memory, whatever the number of events.
 *
 * @param methods told apart; later ones share one row
 * @param paths call paths in the flame graph; three times as many are counted on the way
 * @param depth of the flame graph
 * @param edges of all process maps together
 * @param variants counted for all methods together
 * @param cases that get a sequence diagram
 * @param callsPerCase in a sequence diagram, catches included
 * @param points of all inputs' telemetry together
 */
record Limits(
    int methods,
    int paths,
    int depth,
    int edges,
    int variants,
    int cases,
    int callsPerCase,
    int points) {

  static final Limits DEFAULT = new Limits(20_000, 50_000, 400, 80_000, 40_000, 500, 4000, 3000);

  private static final int EDGES_PER_MAP = 4000;
  private static final int VARIANTS_PER_MAP = 2000;

  BehaviourLimits ofBehaviour() {
    return new BehaviourLimits(paths, depth, edges, EDGES_PER_MAP, variants, VARIANTS_PER_MAP);
  }
}
