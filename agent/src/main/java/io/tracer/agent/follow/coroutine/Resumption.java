package io.tracer.agent.follow.coroutine;

import io.tracer.agent.record.Requester;
import org.jspecify.annotations.Nullable;

/** One loop that resumes a suspended call, and then its callers as each completes. */
final class Resumption {
  final @Nullable Resumption outer;

  /** Ends all that the loop has begun. */
  final int token;

  /** What the first call is resumed with, until that runs. */
  @Nullable Object result;

  /** The one that is running, if it is known. */
  @Nullable Coroutine coroutine;

  /** Whom the running call works for, apart from any item. */
  @Nullable Requester starter;

  /** Ends the work on the coroutine's item, or is 0. */
  int itemToken;

  Resumption(@Nullable Resumption outer, int token, @Nullable Object result) {
    this.outer = outer;
    this.token = token;
    this.result = result;
  }
}
