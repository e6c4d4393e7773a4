package io.tracer.agent.write;

import io.tracer.agent.catalog.TracedMethod;
import io.tracer.model.internal.write.WrittenMethod;
import io.tracer.model.internal.write.WrittenSite;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A traced method, with what one file has defined for it. */
final class DefinedMethod {
  final TracedMethod traced;
  final WrittenMethod written;
  final @Nullable WrittenSite[] sites;
  final int parameters;
  final boolean recordsValues;
  final boolean own;

  DefinedMethod(TracedMethod traced, WrittenMethod written) {
    this.traced = traced;
    this.written = written;
    this.sites = new WrittenSite[traced.sites.size()];
    this.parameters = Type.getArgumentCount(traced.descriptor);
    this.recordsValues = traced.recordsValues;
    this.own = traced.owner.own;
  }
}
