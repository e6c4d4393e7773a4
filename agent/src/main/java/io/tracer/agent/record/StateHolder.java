package io.tracer.agent.record;

import org.jspecify.annotations.Nullable;

/** Keeps what other packages remember of a thread or a task, each under its {@link StateKey}. */
public abstract class StateHolder {
  /** Null until there is any, since most threads and tasks have none. */
  @Nullable Object @Nullable [] states;
}
