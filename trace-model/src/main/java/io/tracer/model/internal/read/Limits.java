package io.tracer.model.internal.read;

import static java.util.Objects.requireNonNull;

import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.text.Units;
import org.jspecify.annotations.Nullable;

/** Refuses, with a reason and before the heap runs out, a trace that needs too much memory. */
final class Limits {
  static final int MAX_CALL_DEPTH = 500_000;
  static final int MAX_NAMES = 1_000_000;

  private static final int CALL_BYTES = 64;
  private static final int TREE_CALL_BYTES = 256;
  private static final int USUAL_DEPTH = 1000;
  static final int THREAD_BYTES = 160;
  private static final int NAME_BYTES = 360;

  /** The rest of the heap is for whoever consumes the events. */
  private final long budget = Runtime.getRuntime().maxMemory() / 5 * 2;

  private @Nullable LineReader trace;
  private long used;
  private int names;
  private int deepCallBytes = CALL_BYTES;

  /** Says where the reader stands, for messages. */
  void follow(LineReader lines) {
    trace = lines;
  }

  void addName(int length) throws TraceException {
    if (++names > MAX_NAMES) {
      throw exceeded("more than the limit of " + Units.count(MAX_NAMES) + " distinct names");
    }
    take(NAME_BYTES + 3L * length);
  }

  void addCall(int depth) throws TraceException {
    if (depth > MAX_CALL_DEPTH) {
      throw exceeded("call depth beyond the limit of " + Units.count(MAX_CALL_DEPTH));
    }
    take(bytesOfCall(depth));
  }

  void removeCall(int depth) {
    release(bytesOfCall(depth));
  }

  /** Call before the first event. */
  void expectCallTrees() {
    deepCallBytes = TREE_CALL_BYTES;
  }

  /** Only a very deep stack makes a tree large, so the calls of many threads do not pay for it. */
  private int bytesOfCall(int depth) {
    return depth > USUAL_DEPTH ? deepCallBytes : CALL_BYTES;
  }

  void take(long bytes) throws TraceException {
    used += bytes;
    if (used > budget) {
      throw exceeded(
          "distinct names, threads and open calls exceed the limit for this heap ("
              + Units.bytes(budget)
              + "); give Java more with -Xmx");
    }
  }

  void release(long bytes) {
    used -= bytes;
  }

  private TraceException exceeded(String what) {
    return new TraceException(requireNonNull(trace).place(), what);
  }
}
