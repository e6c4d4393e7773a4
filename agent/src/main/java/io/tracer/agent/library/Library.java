package io.tracer.agent.library;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.model.internal.facts.ExternalKind;

/** What the agent knows about one library. It overrides only what it has something to say on. */
public interface Library {
  /** Says which methods are requests or tests by their declarations alone. */
  default void addRoles(RoleTable roles) {}

  default void addHooks(HookTable hooks) {}

  /** Adds the hooks that follow work across threads, which {@code handoffs=false} leaves out. */
  default void addHandOffHooks(HookTable hooks) {}

  /** Adds the hooks for one kind of the steps that the option {@code external} asks for. */
  default void addStepHooks(HookTable hooks, ExternalKind kind) {}

  default void addConventions(Conventions conventions) {}
}
