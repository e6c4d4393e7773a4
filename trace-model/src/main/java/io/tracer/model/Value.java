package io.tracer.model;

/** An argument or a result. */
public interface Value {
  /**
   * Returns the runtime type, such as {@code int}, {@code byte[]}, {@code void} or {@code null}.
   */
  String type();

  /** Returns the value as text; for most objects that is their class and id. */
  String text();
}
