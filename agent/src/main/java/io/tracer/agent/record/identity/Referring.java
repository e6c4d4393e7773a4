package io.tracer.agent.record.identity;

import io.tracer.agent.boot.Jvm;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** From Java 16 on, {@code Reference} has this method itself, and a class's method prevails. */
public interface Referring {
  default boolean refersTo(@Nullable Object object) {
    return Jvm.refersTo((Reference<?>) this, object);
  }
}
