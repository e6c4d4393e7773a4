package io.tracer.converter.attributes;

/** Which readers a log is shaped for. */
public enum Profile {
  /** The two software extensions as specified. */
  STANDARD,
  /** No lists and no nested attributes, for pm4py and bupaR. */
  FLAT,
  /** For ProM's Statechart workbench. */
  STATECHART,
  /** One event for each call, for tools that ignore lifecycle transitions. */
  ACTIVITIES
}
