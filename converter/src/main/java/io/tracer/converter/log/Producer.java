package io.tracer.converter.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An iterator that needs only one method. */
public abstract class Producer<T> implements Iterator<T> {
  private @Nullable T ready;

  /** Returns the next element, or null now and from then on. */
  protected abstract @Nullable T produce() throws IOException;

  public static <A, B> Iterator<B> map(Iterator<A> from, Function<A, B> function) {
    return new Producer<>() {
      @Override
      protected @Nullable B produce() {
        return from.hasNext() ? function.apply(from.next()) : null;
      }
    };
  }

  @Override
  public final boolean hasNext() {
    try {
      if (ready == null) {
        ready = produce();
      }
      return ready != null;
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public final T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    T next = requireNonNull(ready);
    ready = null;
    return next;
  }
}
