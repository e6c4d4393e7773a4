package io.tracer.converter.flow;

/** How much of a flow stays in memory. That changes no fingerprint and no count of calls. */
enum FlowDetail {
  /** Enough to tell its variant. */
  NONE,
  /** Several times what a diagram can show. */
  TO_DRAW;

  private static final int MAX_HELD = 300;
  private static final int MAX_DEPTH = 60;

  FlowDetail atDepth(int depth) {
    return depth < MAX_DEPTH ? this : NONE;
  }

  void bound(FlowItem item) {
    if (this == NONE) {
      item.giveUpInside();
    } else {
      item.shrinkTo(MAX_HELD);
    }
  }
}
