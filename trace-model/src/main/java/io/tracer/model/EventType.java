package io.tracer.model;

/** What a {@link TraceEvent} reports. The codes in brackets are the lines of the trace format. */
public enum EventType {
  /** The trace begins ({@code VS}). */
  VM_START,
  /** The application is about to run ({@code VI}). */
  VM_INIT,
  /** The trace ends ({@code VD}). */
  VM_DEATH,
  /** A class was loaded ({@code CL}). */
  CLASS_LOAD,
  /** An object was created or first seen ({@code OA}). */
  OBJECT_ALLOCATION,
  /** The collector freed an object ({@code OF}). */
  OBJECT_FREE,
  /** A thread started ({@code TB}). */
  THREAD_START,
  /** A thread ended ({@code TE}). */
  THREAD_END,
  /** A method was entered ({@code MN}). */
  CALL,
  /** A method returned ({@code MX}). */
  RETURN,
  /** An exception ended a method ({@code FP}). */
  THROW,
  /** A catch block began ({@code HD}). */
  HANDLE,
  /** A method is about to call another ({@code CS}). */
  CALLING,
  /** That call came back without an exception ({@code CR}). */
  RETURNING,
  /** CPU, threads and memory were sampled ({@code TM}). */
  TELEMETRY,
  /** Something could not be traced ({@code UT}). */
  UNTRACED
}
