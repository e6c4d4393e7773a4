package io.tracer.converter.place;

import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;

/** A case that calls can still join. */
final class OpenCase {
  private static final int LIBRARY = 0;
  private static final int OWN_NOISE = 1;
  private static final int OWN = 2;
  private static final int OWN_HANDLER = 3;

  final long key;

  /** Of the thread on which it began. */
  final String threadName;

  /** Whether it is a request that no servlet or handler stands above, as in WebFlux. */
  boolean beganAtMapping;

  private int titleRank = -1;

  OpenCase(long key, String threadName) {
    this.key = key;
    this.threadName = threadName;
  }

  /**
   * Tells whether this method is a better name for a request than all before it. The first own
   * method with a mapping is best, whatever binder or interceptor ran before. Next is any other,
   * but not the constructor or setter by which a framework fills in arguments.
   */
  boolean takesTitleFrom(Method method) {
    int rank = LIBRARY;
    if (method.isOwn() && !method.is(Noise.GENERATED)) {
      rank = method.hasRequestMapping() ? OWN_HANDLER : method.isNoise() ? OWN_NOISE : OWN;
    }
    if (rank <= titleRank) {
      return false;
    }
    titleRank = rank;
    return true;
  }
}
