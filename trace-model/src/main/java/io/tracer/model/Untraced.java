package io.tracer.model;

/** A class or method that should have been traced and was not, or not fully. */
public interface Untraced {
  /** Returns the class, or an empty string if the gap belongs to none. */
  String className();

  /** Returns the method's name and descriptor, or an empty string for a whole class. */
  String method();

  /** Says what is missing and why. */
  String reason();
}
