package io.tracer.agent.catalog;

/** A call instruction, with the method that it names. */
public final class CallSite {
  public final String owner;
  public final String name;
  public final String descriptor;
  public final int line;

  public CallSite(String owner, String name, String descriptor, int line) {
    this.owner = owner.intern();
    this.name = name.intern();
    this.descriptor = descriptor.intern();
    this.line = line;
  }
}
