package io.tracer.agent.follow.callback;

import io.tracer.model.internal.format.TaskFact;
import org.jspecify.annotations.Nullable;

/**
 * What to record for one firing. The rules only decide, since nothing can be recorded under a lock.
 */
final class Verdict {
  /** The firing stays with the work that the thread is doing. */
  static final Verdict STAYS = new Verdict(null, null, null);

  /** So will all like it, until a callback of its class is given or left again. */
  static final Verdict ALWAYS_STAYS = new Verdict(null, null, null);

  /** The giving whose task runs, or null if the firing stays. */
  final @Nullable Giving runs;

  final @Nullable TaskFact fact;

  /** The giving that the fact is about. */
  final @Nullable Giving subject;

  private Verdict(@Nullable Giving runs, @Nullable TaskFact fact, @Nullable Giving subject) {
    this.runs = runs;
    this.fact = fact;
    this.subject = subject;
  }

  static Verdict runAs(Giving giving) {
    return new Verdict(giving, null, null);
  }

  Verdict telling(TaskFact told, Giving about) {
    return new Verdict(runs, told, about);
  }
}
