package io.tracer.converter.calls;

/** Whether a visitor hears of a method's calls. A hidden call's time is its parent's self time. */
public enum Visibility {
  SHOWN,
  /** The calls beneath it move up to its parent. */
  HIDDEN,
  HIDDEN_WITH_ALL_BENEATH
}
