package io.tracer.converter.place;

import org.jspecify.annotations.Nullable;

/** Finds the case whose tasks go on for longest after its end, if the others' go on far less. */
final class CaseOverruns {
  private static final long NOTICEABLE_NANOS = 500_000_000;
  private static final int FAR_LONGER = 10;

  /** Counts the cases that are over, by the number of bits in their overrun. */
  private final long[] byClass = new long[Long.SIZE];

  private long cases;
  private @Nullable OverrunCase longest;

  void caseIsOver() {
    cases++;
    byClass[0]++;
  }

  /** A call of a case that is over starts or ends now, or is running at the end of the trace. */
  void workGoesOn(OpenCase inCase, long stamp, String threadName) {
    long nanos = Math.max(0, stamp - inCase.overAt);
    int bits = Long.SIZE - Long.numberOfLeadingZeros(nanos);
    if (bits > inCase.facts().overrunClass) {
      byClass[inCase.facts().overrunClass]--;
      byClass[bits]++;
      inCase.facts().overrunClass = bits;
    }
    if (nanos >= NOTICEABLE_NANOS && (longest == null || nanos > longest.nanos())) {
      longest = new OverrunCase(inCase.key, threadName, nanos);
    }
  }

  @Nullable OverrunCase outlier() {
    int median = 0;
    for (long below = byClass[0]; 2 * below < cases; below += byClass[median]) {
      median++;
    }
    return longest != null && longest.nanos() / FAR_LONGER >= (1L << median) ? longest : null;
  }
}
