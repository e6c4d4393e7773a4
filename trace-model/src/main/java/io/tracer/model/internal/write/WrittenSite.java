package io.tracer.model.internal.write;

/** A call site, defined in the details of one {@link TraceWriter}. */
public final class WrittenSite {
  final int id;

  WrittenSite(int id) {
    this.id = id;
  }
}
