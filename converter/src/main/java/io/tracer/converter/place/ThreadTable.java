package io.tracer.converter.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the state of a thread by its id. A hash map would take five times the memory for each, and
 * a trace may have hundreds of thousands of live virtual threads.
 */
final class ThreadTable<T extends ThreadTable.Entry> {
  /** Open addressing: an entry is in the first free slot from its home on. */
  private List<@Nullable T> slots = emptySlots(16);

  private int size;

  abstract static class Entry {
    final long id;

    Entry(long id) {
      this.id = id;
    }
  }

  @Nullable T get(long id) {
    return slots.get(slotOf(id));
  }

  T computeIfAbsent(long id, LongFunction<T> creator) {
    T entry = get(id);
    if (entry == null) {
      if (2 * ++size > slots.size()) {
        List<T> all = values();
        slots = emptySlots(2 * slots.size());
        all.forEach(this::place);
      }
      entry = creator.apply(id);
      place(entry);
    }
    return entry;
  }

  void remove(long id) {
    int slot = slotOf(id);
    if (slots.set(slot, null) == null) {
      return;
    }
    size--;
    // The entries after it may have passed over this slot, and a search now stops there.
    for (slot = next(slot); ; slot = next(slot)) {
      T moved = slots.set(slot, null);
      if (moved == null) {
        return;
      }
      place(moved);
    }
  }

  List<T> values() {
    List<T> all = new ArrayList<>(size);
    for (T entry : slots) {
      if (entry != null) {
        all.add(entry);
      }
    }
    return all;
  }

  private void place(T entry) {
    slots.set(slotOf(entry.id), entry);
  }

  private int slotOf(long id) {
    int slot = (int) ((id * 0x9e3779b97f4a7c15L) >>> 32) & (slots.size() - 1);
    for (T entry = slots.get(slot); entry != null && entry.id != id; entry = slots.get(slot)) {
      slot = next(slot);
    }
    return slot;
  }

  private int next(int slot) {
    return (slot + 1) & (slots.size() - 1);
  }

  private static <T> List<@Nullable T> emptySlots(int count) {
    return new ArrayList<>(Collections.<@Nullable T>nCopies(count, null));
  }
}
