package io.tracer.agent.record;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Numbers the class names of one recording, so that records can refer to them. */
public final class ClassNames {
  private static final int CACHE_SIZE = 1024;
  private static final int MAX_ANCESTORS = 100;

  private final Map<String, Entry> byName = new HashMap<>();
  private final List<Entry> byId = new ArrayList<>();
  private final @Nullable Entry[] recent = new Entry[CACHE_SIZE];

  private static final class Entry {
    final String name;
    final int id;
    boolean loadNoted;

    /** Known for exceptions only. */
    volatile @Nullable Entry superclass;

    Entry(String name, int id) {
      this.name = name;
      this.id = id;
    }
  }

  /** Returns the name as class files have it, with slashes. */
  public synchronized String internalName(int id) {
    return byId.get(id).name.replace('.', '/');
  }

  /** Tells whether an exception's class is a class of this internal name, or inherits from one. */
  public synchronized boolean isOrExtends(int exceptionId, String internalName) {
    String name = internalName.replace('/', '.');
    Entry entry = exceptionId == Records.NO_CLASS ? null : byId.get(exceptionId);
    // Bounded, since classes of the same names in two loaders could form a cycle.
    for (int step = 0; entry != null && step < MAX_ANCESTORS; step++, entry = entry.superclass) {
      if (entry.name.equals(name)) {
        return true;
      }
    }
    return false;
  }

  int idOf(Class<?> type) {
    return entry(type).id;
  }

  int idOfException(Class<?> type) {
    Entry entry = entry(type);
    if (entry.superclass == null && type.getSuperclass() != null) {
      idOfException(type.getSuperclass());
      entry.superclass = entry(type.getSuperclass());
    }
    return entry.id;
  }

  private Entry entry(Class<?> type) {
    String name = type.getName();
    int slot = name.hashCode() & (CACHE_SIZE - 1);
    Entry entry = recent[slot];
    if (entry == null || !entry.name.equals(name)) {
      entry = entry(name);
      recent[slot] = entry;
    }
    return entry;
  }

  synchronized boolean isLoadNoted(String name) {
    Entry entry = byName.get(name);
    return entry != null && entry.loadNoted;
  }

  /** Takes a name with dots, and returns its id. */
  synchronized int noteLoad(String name) {
    Entry entry = entry(name);
    entry.loadNoted = true;
    return entry.id;
  }

  private synchronized Entry entry(String name) {
    Entry entry = byName.get(name);
    if (entry == null) {
      entry = new Entry(name, byId.size());
      byId.add(entry);
      byName.put(name, entry);
    }
    return entry;
  }
}
