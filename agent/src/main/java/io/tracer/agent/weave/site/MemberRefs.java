package io.tracer.agent.weave.site;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;

/** Picks out some of the methods and fields that a class refers to, without decoding its code. */
abstract class MemberRefs {
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int INTERFACE_METHOD = 11;

  /**
   * Decoding every name would take longer than all the rest, so this sees the name's first byte.
   */
  boolean mayMatch(int initial, int length) {
    return true;
  }

  /** Takes the owner with slashes. */
  abstract boolean matches(String owner, String name, String descriptor);

  /** Returns their entries in the constant pool, or null if there are none. */
  final @Nullable BitSet in(ClassReader reader) {
    BitSet found = null;
    char[] buffer = null;
    for (int item = 1; item < reader.getItemCount(); item++) {
      int at = reader.getItem(item);
      int tag = at == 0 ? 0 : reader.readByte(at - 1);
      if (tag != FIELD && tag != METHOD && tag != INTERFACE_METHOD) {
        continue;
      }
      int nameAndType = reader.getItem(reader.readUnsignedShort(at + 2));
      int name = reader.getItem(reader.readUnsignedShort(nameAndType));
      if (mayMatch(reader.readByte(name + 2), reader.readUnsignedShort(name))) {
        buffer = buffer == null ? new char[reader.getMaxStringLength()] : buffer;
        if (matches(
            reader.readClass(at, buffer),
            reader.readUTF8(nameAndType, buffer),
            reader.readUTF8(nameAndType + 2, buffer))) {
          found = found == null ? new BitSet() : found;
          found.set(item);
        }
      }
    }
    return found;
  }
}
