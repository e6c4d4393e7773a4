package io.tracer.agent.catalog;

import io.tracer.model.internal.facts.MethodFacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A woven method. Probes pass its id, and indexes into its sites and catch blocks. */
public final class TracedMethod {
  private static volatile TracedMethod[] all = new TracedMethod[1024];
  private static int count;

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

  private TracedMethod(
      TracedClass owner, String name, String descriptor, int firstLine, boolean recordsValues) {
    this.id = count;
    this.owner = owner;
    this.name = name.intern();
    this.descriptor = descriptor.intern();
    this.firstLine = firstLine;
    this.recordsValues = recordsValues;
  }

  /** Ids hold for the JVM's life, since woven code can outlive the recording it was woven for. */
  public static synchronized TracedMethod register(
      TracedClass owner, String name, String descriptor, int firstLine, boolean recordsValues) {
    TracedMethod method = new TracedMethod(owner, name, descriptor, firstLine, recordsValues);
    TracedMethod[] methods = count < all.length ? all : Arrays.copyOf(all, 2 * count);
    methods[count++] = method;
    all = methods;
    return method;
  }

  public static TracedMethod withId(int id) {
    return all[id];
  }
}
