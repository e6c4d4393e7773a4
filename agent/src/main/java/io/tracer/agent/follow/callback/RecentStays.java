package io.tracer.agent.follow.callback;

import io.tracer.agent.record.Requester;
import io.tracer.agent.record.StateKey;
import io.tracer.agent.record.identity.Referring;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** The callbacks that one thread keeps firing in place. Asking here takes no lock and no hash. */
final class RecentStays {
  static final StateKey<RecentStays> KEY =
      new StateKey<RecentStays>() {
        @Override
        protected RecentStays create() {
          return new RecentStays();
        }
      };

  private static final int SLOTS = 32;

  private final @Nullable Stay[] stays = new Stay[SLOTS];

  private static final class Stay extends WeakReference<Object> implements Referring {
    final int version;
    final @Nullable Requester requester;
    int methods;

    Stay(Object callback, int version, @Nullable Requester requester) {
      super(callback);
      this.version = version;
      this.requester = requester;
    }
  }

  boolean has(Object callback, CallbackClass type, int method, @Nullable Requester requester) {
    Stay stay = find(callback, type.slot, type.version, requester);
    return stay != null && (stay.methods & method) != 0;
  }

  /** Takes the class's version from before the verdict. */
  void add(
      Object callback, CallbackClass type, int version, int method, @Nullable Requester requester) {
    Stay stay = find(callback, type.slot, version, requester);
    if (stay == null) {
      stay = new Stay(callback, version, requester);
      Stay first = stays[type.slot & (SLOTS - 1)];
      if (first != null && !first.refersTo(callback)) {
        stays[(type.slot + 1) & (SLOTS - 1)] = first;
      }
      stays[type.slot & (SLOTS - 1)] = stay;
    }
    stay.methods |= method;
  }

  /** Looks in two slots, so that two lambdas of one pipeline do not keep displacing each other. */
  private @Nullable Stay find(
      Object callback, int slot, int version, @Nullable Requester requester) {
    Stay stay = stays[slot & (SLOTS - 1)];
    if (stay != null && !stay.refersTo(callback)) {
      stay = stays[(slot + 1) & (SLOTS - 1)];
      stay = stay != null && stay.refersTo(callback) ? stay : null;
    }
    return stay != null && stay.version == version && stay.requester == requester ? stay : null;
  }
}
