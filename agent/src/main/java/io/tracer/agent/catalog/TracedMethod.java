package io.tracer.agent.catalog;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A woven method. Probes pass its id, and indexes into its sites and catch blocks. */
public final class TracedMethod {
  private static volatile @Nullable TracedMethod[] all = new TracedMethod[1024];
  private static int count;
  private static final int TRIGGER = MethodTrait.TRIGGER.bit();

  /** The ids of unloaded methods, to be given out again. */
  private static int[] freeIds = {};

  private static int freeCount;

  public static final UnloadWatch<TracedClass> UNLOADING = new UnloadWatch<>();

  public final int id;
  public final TracedClass owner;
  public final String name;
  public final String descriptor;
  public final int firstLine;
  public final boolean recordsValues;

  /** Filled in by the weaver before the method can run. */
  public final List<CallSite> sites = new ArrayList<>();

  public final List<CatchBlock> catchBlocks = new ArrayList<>();

  public MethodFacts facts = MethodFacts.UNKNOWN;

  public List<Role> roles = Collections.emptyList();

  /**
   * Where a hook gives its role to the outermost call only: the same method for the other calls, or
   * null if those are not recorded.
   */
  public @Nullable TracedMethod whenNested;

  /** Texts that all its calls have. Only an external step has any. */
  public List<CallAttribute> attributes = Collections.emptyList();

  /** Whether it is a step that may stay open while its caller goes on; see {@code StepCalls}. */
  public boolean mayLastForLoop;

  /** Whether the option {@code mute} has silenced it. */
  public boolean muted;

  /** Its calls since {@code mute} last judged it, and their total time. */
  public long timedCalls;

  public long timedNanos;

  /** The method of the same class that was registered before it. */
  public final @Nullable TracedMethod sibling;

  private TracedMethod(
      TracedClass owner, String name, String descriptor, int firstLine, boolean recordsValues) {
    this.id = freeCount > 0 ? freeIds[freeCount - 1] : count;
    this.sibling = owner.newestMethod;
    this.owner = owner;
    this.name = name.intern();
    this.descriptor = descriptor.intern();
    this.firstLine = firstLine;
    this.recordsValues = recordsValues;
  }

  /**
   * An id holds until its class is unloaded, since woven code can outlive the recording it was
   * woven for.
   */
  public static synchronized TracedMethod register(
      TracedClass owner, String name, String descriptor, int firstLine, boolean recordsValues) {
    TracedMethod method = new TracedMethod(owner, name, descriptor, firstLine, recordsValues);
    @Nullable TracedMethod[] methods = count < all.length ? all : Arrays.copyOf(all, 2 * count);
    methods[method.id] = method;
    all = methods;
    owner.newestMethod = method;
    if (freeCount > 0) {
      freeCount--;
    } else {
      count++;
    }
    return method;
  }

  /** Registers the method once more, with other roles. Call when it is woven. */
  public TracedMethod copyWith(List<Role> otherRoles) {
    TracedMethod copy = register(owner, name, descriptor, firstLine, recordsValues);
    copy.sites.addAll(sites);
    copy.catchBlocks.addAll(catchBlocks);
    copy.facts = facts;
    copy.roles = otherRoles;
    return copy;
  }

  /** Call once no record names a method of this unloaded class. */
  public static synchronized void unregister(TracedClass unloaded) {
    if (freeIds.length < count) {
      freeIds = Arrays.copyOf(freeIds, all.length);
    }
    unloaded.unloaded = true;
    for (TracedMethod method = unloaded.newestMethod; method != null; method = method.sibling) {
      all[method.id] = null;
      freeIds[freeCount++] = method.id;
    }
  }

  public static TracedMethod withId(int id) {
    TracedMethod method = all[id];
    if (method == null) {
      throw new IllegalStateException("no method has the id " + id);
    }
    return method;
  }

  public static @Nullable TracedMethod withIdIfAny(int id) {
    @Nullable TracedMethod[] methods = all;
    return id < methods.length ? methods[id] : null;
  }

  public boolean isTrigger() {
    return (facts.traits & TRIGGER) != 0;
  }
}
