package io.tracer.converter.log;

/** The kinds of method that rarely say anything about a process. */
public enum Noise {
  ACCESSORS,
  CONSTRUCTORS,
  GENERATED,
  /** Class loaders and static initializers. All beneath them is noise too. */
  CLASSLOADING,
  /** What the agent's option {@code external} adds. It can be skipped alike, but is no noise. */
  EXTERNAL
}
