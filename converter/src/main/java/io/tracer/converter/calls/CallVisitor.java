package io.tracer.converter.calls;

import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Method;
import org.jspecify.annotations.Nullable;

/**
 * Hears of the calls of one case in time order. The calls of different threads interleave.
 *
 * @param <S> what the visitor keeps for each call. It is held until the call has settled.
 */
public interface CallVisitor<S> {
  /** Asked for each call, before anything is said of it. */
  default Visibility visibilityOf(Method method) {
    return Visibility.SHOWN;
  }

  /** A call starts. {@code parent} is what this method returned for {@code call.parent()}. */
  S enter(StartedCall call, @Nullable S parent);

  /** A call ends. The calls that it made directly have ended, but those it handed off may not. */
  void exit(CompletedCall call, S state);

  /**
   * A call has ended, and so has all beneath it, handed-off work included. Children settle before
   * their parent. Without hand-offs this directly follows {@link #exit}.
   */
  default void settle(CompletedCall call, S state) {}

  /**
   * A call hands a task off. The task's outermost calls, if it has any, enter later with this id in
   * their {@link StartedCall#handoff}. If a task with no shown call hands off a further one, that
   * has the same origin, which may have ended by then.
   */
  default void handOff(long id, long stamp, S origin) {}

  /** A task that {@link #handOff} announced has ended, or will never run. */
  default void taskEnded(long id, S origin) {}

  /** A catch block begins in a call. */
  default void caught(LogEvent event, S in) {}

  /** A call reaches a call site, or comes back from one. */
  default void callSite(LogEvent event, S in) {}
}
