package io.tracer.agent.hook;

import io.tracer.agent.boot.Jvm;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Supertypes;
import io.tracer.model.internal.facts.Role;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** One entry of the {@link HookTable}. Its settings are made before the recording starts. */
public final class Hook {
  public final HookTarget target;

  /** The name of the {@code Advice} class. */
  public final String advice;

  /** What the trace lacks if the hook cannot be applied, as in "the ends of threads". */
  public final String purpose;

  /** Whether some method has this hook. */
  public volatile boolean applied;

  private @Nullable Role role;
  private boolean outermostOnly;
  private boolean guarded;
  private boolean optional;
  private boolean optionalInInterface;
  private @Nullable String optionalBelow;

  Hook(HookTarget target, String advice, String purpose) {
    this.target = target;
    this.advice = advice;
    this.purpose = purpose;
  }

  /**
   * Records the method's calls with this role, also under {@code scope=app}. The advice can give
   * them attributes through {@code CallHooks}, and the calls that it makes are not recorded.
   */
  public Hook withRole(String name, Role.Basis basis) {
    role = new Role(name, basis);
    return this;
  }

  /**
   * Passes over a call inside another that has the same role from a hook, or else the same advice,
   * so that a wrapper and what it wraps count once. The advice still runs there, but is not heard.
   */
  public Hook outermostOnly() {
    outermostOnly = true;
    return this;
  }

  /**
   * Lets the advice call its library: those calls are not recorded, and what they throw is a gap.
   */
  public Hook guarded() {
    guarded = true;
    return this;
  }

  /** Says that nothing is lacking if the class has no such method. */
  public Hook optional() {
    optional = true;
    return this;
  }

  /** Says the same of the JDKs before this release. */
  public Hook sinceJava(int release) {
    optional = Jvm.VERSION < release;
    return this;
  }

  /** Says the same of a version in which the class has become an interface. */
  public Hook optionalInInterface() {
    optionalInInterface = true;
    return this;
  }

  /** Says the same of a version of the class that leaves the work to this superclass. */
  public Hook optionalIfItExtends(String superclass) {
    optionalBelow = superclass;
    return this;
  }

  public @Nullable Role role() {
    return role;
  }

  public boolean isOutermostOnly() {
    return outermostOnly;
  }

  /** Tells whether the advice runs as part of a {@code HookedCall}. */
  public boolean isGuarded() {
    return guarded || role != null || outermostOnly;
  }

  /** Of the open calls that share this, only one is outermost. */
  public String group() {
    return role == null ? advice : role.name;
  }

  boolean isExpectedIn(ClassOutline type) {
    boolean isInterface = (type.reader.getAccess() & Opcodes.ACC_INTERFACE) != 0;
    return !optional
        && !(optionalInInterface && isInterface)
        && !Supertypes.parentsIn(type.reader)[0].equals(optionalBelow);
  }
}
