package io.tracer.converter.place;

import io.tracer.converter.log.Method;
import io.tracer.converter.log.Noise;
import io.tracer.model.internal.facts.Role;
import org.jspecify.annotations.Nullable;

/** A case that calls can still join. */
final class OpenCase {
  static final long NOT_YET = Long.MIN_VALUE;

  private static final int NO_TITLE = -1;
  private static final int LIBRARY = 0;
  private static final int OWN_NOISE = 1;
  private static final int OWN = 2;
  private static final int OWN_HANDLER = 3;

  /** A request that a server has begun gets the number of its first call. */
  long key;

  /** Of the thread on which it began. */
  final String threadName;

  /** Null unless a server has begun it. */
  final @Nullable ServedRequest served;

  /** Whether it is a request that no server, servlet or handler stands above. */
  boolean beganAtMapping;

  /** When it was answered, or its first call ended. */
  long overAt = NOT_YET;

  /** For {@link CaseOverruns}: about how long its tasks have gone on after that. */
  int overrunClass;

  /** How many of its kept calls are running. */
  int openCalls;

  /** Whether {@code --follow-for} has ended it. */
  boolean isCut;

  private int titleRank = NO_TITLE;

  OpenCase(long key, String threadName) {
    this.key = key;
    this.threadName = threadName;
    this.served = null;
  }

  OpenCase(ServedRequest served) {
    this.key = NOT_YET;
    this.threadName = "";
    this.served = served;
  }

  boolean isOver() {
    return overAt != NOT_YET;
  }

  /** A servlet or a route is next, so what has run until now was filters. */
  void expectHandler(boolean takesAnyMethod) {
    if (titleRank < OWN_HANDLER) {
      titleRank = Math.min(titleRank, takesAnyMethod ? NO_TITLE : LIBRARY);
    }
  }

  /**
   * Tells whether this method is a better name for a request than all before it. The first own
   * method with a mapping is best, whatever binder or interceptor ran before. Next is any other,
   * but not the constructor or setter by which a framework fills in arguments.
   */
  boolean takesTitleFrom(Method method) {
    int rank = LIBRARY;
    if (method.isOwn() && !method.is(Noise.GENERATED)) {
      boolean isHandler =
          method.hasRequestMapping() || (served != null && served.isNamedAfter(method));
      rank = isHandler ? OWN_HANDLER : method.isNoise() ? OWN_NOISE : OWN;
    }
    if (titleRank == NO_TITLE && served == null && method.hasRole(Role.MESSAGE)) {
      rank = OWN_HANDLER;
    }
    if (rank <= titleRank) {
      return false;
    }
    titleRank = rank;
    return true;
  }
}
