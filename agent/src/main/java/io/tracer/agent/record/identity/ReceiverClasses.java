package io.tracer.agent.record.identity;

import io.tracer.agent.boot.IdField;
import io.tracer.agent.record.buffer.Records;
import io.tracer.model.internal.jit.DontInline;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Knows, for the class of a followed object, its name and where it has its {@link IdField}. */
final class ReceiverClasses {
  /**
   * Above the id, the field has the end of the OA's stamp, and in its sign whether there is an OA.
   */
  private static final int STAMP_SHIFT = Records.ID_BITS;

  private static final int BUCKETS = 4096;

  private final ClassNames classes;
  private final @Nullable Layout[] buckets = new Layout[BUCKETS];

  /** Whether any class gets the field. */
  boolean haveFields;

  /** One class. It goes by the class itself, since two of one name may differ. */
  static final class Layout extends WeakReference<Class<?>> implements Referring {
    final ClassName name;

    /** Of the topmost class that has the field. */
    final long offset;

    /** A clone would get the field's value too, so those objects go into the object table. */
    final boolean usesField;

    @Nullable Layout next;

    Layout(Class<?> type, ClassName name, long offset) {
      super(type);
      this.name = name;
      this.offset = offset;
      this.usesField = offset != IdField.ABSENT && !Cloneable.class.isAssignableFrom(type);
    }

    /** Fills in the entry, and returns false if the object has no id. */
    boolean read(Object object, ObjectEntry into) {
      long value = IdField.read(object, offset);
      into.key = Records.objectKey(Records.objectId(value), name.id);
      into.announcedAt = (char) (value >>> STAMP_SHIFT);
      into.announced = value < 0;
      return value != 0;
    }

    void write(Object object, ObjectEntry entry) {
      long stamp = (long) entry.announcedAt << STAMP_SHIFT;
      IdField.write(object, offset, entry.id() | (entry.announced ? stamp | Long.MIN_VALUE : 0));
    }

    void erase(Object object) {
      IdField.write(object, offset, 0);
    }
  }

  ReceiverClasses(ClassNames classes) {
    this.classes = classes;
  }

  /** Runs no JDK code, takes no lock, and may miss. */
  @Nullable Layout peek(Class<?> type) {
    Layout layout = buckets[System.identityHashCode(type) & (BUCKETS - 1)];
    while (layout != null && !layout.refersTo(type)) {
      layout = layout.next;
    }
    return layout == null || layout.name.holders == 0 ? null : layout;
  }

  Layout of(Class<?> type) {
    Layout known = peek(type);
    return known != null ? known : add(type);
  }

  @DontInline
  private synchronized Layout add(Class<?> type) {
    Layout known = peek(type);
    if (known != null) {
      return known;
    }
    long offset = IdField.ABSENT;
    for (Class<?> each = type;
        haveFields && each != null && each.getClassLoader() != null;
        each = each.getSuperclass()) {
      long own = IdField.offsetIn(each);
      offset = own == IdField.ABSENT ? offset : own;
    }
    Layout added = new Layout(type, classes.of(type), offset);
    int index = System.identityHashCode(type) & (BUCKETS - 1);
    added.next = buckets[index];
    for (Layout kept = added, next; (next = kept.next) != null; ) {
      if (next.refersTo(null)) {
        kept.next = next.next; // Its class was unloaded.
      } else {
        kept = next;
      }
    }
    buckets[index] = added;
    return added;
  }
}
