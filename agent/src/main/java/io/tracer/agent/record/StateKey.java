package io.tracer.agent.record;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Finds one kind of state in a {@link StateHolder}. A thread local would not do: pools clear those.
 * Make each key a constant.
 */
public abstract class StateKey<T> {
  private static final int MAX_KEYS = 12;
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final int slot = COUNT.getAndIncrement();

  protected abstract T create();

  /** Makes the state if the holder has none yet. */
  public final T of(StateHolder holder) {
    T state = peek(holder);
    if (state == null) {
      state = create();
      set(holder, state);
    }
    return state;
  }

  @SuppressWarnings("unchecked") // Only this key writes to its slot.
  public final @Nullable T peek(StateHolder holder) {
    @Nullable Object[] states = holder.states;
    return states == null ? null : (T) states[slot];
  }

  public final void set(StateHolder holder, T state) {
    if (holder.states == null) {
      holder.states = new Object[MAX_KEYS];
    }
    holder.states[slot] = state;
  }
}
