package io.tracer.agent.write.segment;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenMethod;
import io.tracer.model.internal.write.WrittenSite;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A traced method, with what one file has defined for it. */
public final class DefinedMethod {
  public final TracedMethod traced;
  public final WrittenMethod written;
  public final @Nullable WrittenSite[] sites;
  public final int parameters;
  public final boolean recordsValues;
  public final boolean own;

  /** How many of its calls the file has. */
  public long calls;

  /** Null if it has none, as most have. */
  public final Role @Nullable [] roles;

  DefinedMethod(TracedMethod traced, WrittenMethod written) {
    this.traced = traced;
    this.written = written;
    this.sites = new WrittenSite[traced.sites.size()];
    this.parameters = Type.getArgumentCount(traced.descriptor);
    this.recordsValues = traced.recordsValues;
    this.roles = traced.roles.isEmpty() ? null : traced.roles.toArray(new Role[0]);
    this.own = traced.owner.own;
  }

  /** Call right after a call of it is entered. */
  public void writeRoles(TraceWriter writer) {
    for (int i = 0; roles != null && i < roles.length; i++) {
      writer.role(roles[i]);
    }
    for (int i = 0; i < traced.attributes.size(); i++) {
      writer.recurringAttribute(traced.attributes.get(i));
    }
  }
}
