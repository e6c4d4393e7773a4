package io.tracer.agent.record.identity;

import io.tracer.agent.boot.JdkFields;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The objects of a stripe beyond its share of the heap. The collector takes them back before the
 * application would run out of memory, and they then count as forgotten. Use it under the lock of
 * its stripe.
 */
final class SoftStripe {

  private volatile @Nullable SoftReference<ObjectStripe> held;

  /** How many entries it had when it was last seen. */
  private int size;

  long forgotten;

  /** Needs no lock. */
  @Nullable ObjectStripe peek() {
    SoftReference<ObjectStripe> reference = held;
    return reference == null ? null : (ObjectStripe) JdkFields.referent(reference);
  }

  void insert(ObjectEntry entry, ObjectStripe into) {

    into.insert(entry);
    size = into.size();
  }

  /** Returns the stripe, which is new if there was none. */
  ObjectStripe obtain() {
    ObjectStripe stripe = refresh();
    if (stripe == null) {
      stripe = new ObjectStripe();
      held = JdkFields.untilHeapIsFull(stripe);
    }
    return stripe;
  }

  /** Counts what the collector has taken. Returns the stripe if it is still there. */
  @Nullable ObjectStripe refresh() {
    ObjectStripe stripe = peek();
    if (stripe != null) {
      size = stripe.size();
    } else {
      forgotten += size;
      clear();
    }
    return stripe;
  }

  void clear() {
    held = null;
    size = 0;
  }
}
