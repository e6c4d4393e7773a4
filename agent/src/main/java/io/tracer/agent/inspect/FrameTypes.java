package io.tracer.agent.inspect;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The entries of stack map frames, where a long or a double is one entry for two slots. */
public final class FrameTypes {
  private FrameTypes() {}

  public static Object of(Type type) {
    switch (type.getSort()) {
      case Type.LONG:
        return Opcodes.LONG;
      case Type.FLOAT:
        return Opcodes.FLOAT;
      case Type.DOUBLE:
        return Opcodes.DOUBLE;
      case Type.OBJECT:
      case Type.ARRAY:
        return type.getInternalName();
      default:
        return Opcodes.INTEGER;
    }
  }

  public static boolean isWide(Object entry) {
    return Opcodes.LONG.equals(entry) || Opcodes.DOUBLE.equals(entry);
  }

  /** Returns the locals with as many unusable ones as it takes to fill this number of slots. */
  public static List<Object> padded(List<Object> locals, int slots) {
    List<Object> all = new ArrayList<>(slots + 4);
    int filled = 0;
    for (int i = 0; i < locals.size(); i++) {
      all.add(locals.get(i));
      filled += isWide(locals.get(i)) ? 2 : 1;
    }
    for (; filled < slots; filled++) {
      all.add(Opcodes.TOP);
    }
    return all;
  }
}
