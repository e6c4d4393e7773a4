package io.tracer.agent.record;

/** Records that tasks will not begin, or not again. */
public interface TaskDrops {
  /** Ignores nobody's task. */
  void drop(long task);
}
