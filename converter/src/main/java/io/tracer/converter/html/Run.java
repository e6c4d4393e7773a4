package io.tracer.converter.html;

import java.util.Arrays;

/** The calls made so far directly inside one call, or the outermost calls of one case. */
final class Run {
  private static final int MAX_STEPS = 40;
  private static final long[] NO_STEPS = {};

  final MethodStats scope;

  /** The method of the latest call, or 0 before the first. */
  int previous;

  boolean previousThrew;
  long previousEnd;
  long calls;
  long timeInCalls;

  /** Counts calls and catches as they begin. */
  long positions;

  /** Stands for the whole sequence, of which only the first steps are kept. */
  long fingerprint;

  /** Pairs of a step (twice the method, plus 1 if it threw) and how often in a row it was taken. */
  private long[] steps = NO_STEPS;

  private int size;
  private boolean full;

  Run(MethodStats scope, long startStamp) {
    this.scope = scope;
    this.previousEnd = startStamp;
    this.fingerprint = mix(scope.id + 1L);
  }

  void add(Frame call) {
    previous = call.method.id;
    previousThrew = call.threw();
    previousEnd = call.endStamp();
    calls++;
    timeInCalls += call.duration;
    long step = 2L * previous + (previousThrew ? 1 : 0);
    fingerprint = mix(fingerprint + step);
    if (!full && size > 0 && steps[size - 2] == step) {
      steps[size - 1]++;
    } else if (size == 2 * MAX_STEPS) {
      full = true;
    } else {
      if (size == steps.length) {
        steps = Arrays.copyOf(steps, Math.max(2, 2 * size));
      }
      steps[size++] = step;
      steps[size++] = 1;
    }
  }

  long[] steps() {
    return Arrays.copyOf(steps, size);
  }

  /** SplitMix64's finalizer: one to one, and every bit of the result depends on every bit. */
  static long mix(long value) {
    long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
    return mixed ^ (mixed >>> 31);
  }
}
