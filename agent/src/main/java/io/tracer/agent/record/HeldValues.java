package io.tracer.agent.record;

import org.jspecify.annotations.Nullable;

/** Arguments and results that wait until it is known whether their event is recorded. */
final class HeldValues {
  /** In place of a descriptor such as 'I'. */
  static final char OBJECT = 'L';

  long[] bits = {};
  char[] types = {};
  @Nullable Object[] objects = {};
  int count;

  void add(long primitive, char type, @Nullable Object object) {
    if (count == objects.length) {
      int capacity = 2 * count + 4;
      long[] moreBits = new long[capacity];
      char[] moreTypes = new char[capacity];
      @Nullable Object[] moreObjects = new Object[capacity];
      System.arraycopy(bits, 0, moreBits, 0, count);
      System.arraycopy(types, 0, moreTypes, 0, count);
      System.arraycopy(objects, 0, moreObjects, 0, count);
      bits = moreBits;
      types = moreTypes;
      objects = moreObjects;
    }
    bits[count] = primitive;
    types[count] = type;
    objects[count++] = object;
  }

  void clear() {
    while (count > 0) {
      objects[--count] = null;
    }
  }
}
