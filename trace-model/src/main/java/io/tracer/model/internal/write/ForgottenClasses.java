package io.tracer.model.internal.write;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, in bounded memory, the classes that were unloaded. A class that is loaded again soon
 * keeps its definitions. One that comes back later is defined a second time, and readers then need
 * to be told which definition each call means.
 */
final class ForgottenClasses {
  private static final int KEPT_WHOLE = 256;
  private static final int HASH_BITS = 18;

  private final Map<String, WrittenClass> recent = new LinkedHashMap<>();

  /** One bit for each hash of a name. A false hit only costs a few more detail lines. */
  private long @Nullable [] dropped;

  void add(WrittenClass type) {
    recent.put(type.name, type);
    if (recent.size() > KEPT_WHOLE) {
      Iterator<WrittenClass> oldest = recent.values().iterator();
      WrittenClass gone = oldest.next();
      if (!gone.methodNames.isEmpty()) {
        if (dropped == null) {
          dropped = new long[(1 << HASH_BITS) / Long.SIZE];
        }
        dropped[hash(gone.name) / Long.SIZE] |= 1L << hash(gone.name);
      }
      oldest.remove();
    }
  }

  @Nullable WrittenClass takeBack(String name) {
    return recent.remove(name);
  }

  boolean mayHaveDefined(String name) {
    return dropped != null && (dropped[hash(name) / Long.SIZE] & (1L << hash(name))) != 0;
  }

  private static int hash(String name) {
    return (name.hashCode() * 0x9e3779b9) >>> (Integer.SIZE - HASH_BITS);
  }
}
