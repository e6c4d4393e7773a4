package io.tracer.agent.scope;

import io.tracer.agent.inspect.RoleTable;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A method that is to be traced. */
public final class SelectedMethod {
  public final MethodFacts facts;
  public final List<Role> roles;

  /** Whether a hook gives it a role, and so may describe its calls. */
  public final boolean isDescribed;

  /** The roles of the calls that such a hook passes over, or null if those are not recorded. */
  public final @Nullable List<Role> rolesWhenNested;

  /**
   * For a proxy's method: the interface that it is traced as, with slashes, and its source file.
   */
  public @Nullable String shownClass;

  public String shownFile = "";

  SelectedMethod(MethodFacts facts, List<Role> roles) {
    this.facts = facts;
    this.roles = roles;
    this.isDescribed = false;
    this.rolesWhenNested = null;
  }

  /** {@code recordsNested} is for a method that would be traced without the hook too. */
  SelectedMethod(MethodFacts facts, List<Role> declared, Role fromHook, boolean recordsNested) {
    this.facts = facts;
    this.roles = RoleTable.with(declared, fromHook);
    this.isDescribed = true;
    this.rolesWhenNested = recordsNested ? declared : null;
  }
}
