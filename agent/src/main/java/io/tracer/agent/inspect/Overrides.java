package io.tracer.agent.inspect;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the methods of a class that override given ones, also through bridges. */
public final class Overrides {
  private static final int NOT_VIRTUAL = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE;

  private Overrides() {}

  public static Set<ClassOutline.Member> in(
      ClassOutline subtype, List<ClassOutline.Member> declared) {
    Set<ClassOutline.Member> found = new LinkedHashSet<>();
    for (ClassOutline.Member overridden : declared) {
      ClassOutline.Member method = of(overridden, subtype);
      if (method != null) {
        found.add(method);
      }
    }
    return found;
  }

  /** Returns null if the subtype does not override it. */
  static ClassOutline.@Nullable Member of(ClassOutline.Member overridden, ClassOutline subtype) {
    ClassOutline.Member method = find(subtype, overridden.name, overridden.descriptor);
    return method == null || ((method.access | overridden.access) & NOT_VIRTUAL) != 0
        ? null
        : behindBridge(subtype, method);
  }

  /**
   * An override with narrower types is reached through a bridge, but can also be called directly.
   * Returns the method that a bridge calls if this class has it, and else the method itself.
   */
  public static ClassOutline.Member behindBridge(ClassOutline type, ClassOutline.Member method) {
    if ((method.access & Opcodes.ACC_BRIDGE) == 0) {
      return method;
    }
    ClassNode parsed = new ClassNode();
    type.reader.accept(parsed, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    for (AbstractInsnNode node : parsed.methods.get(type.methods.indexOf(method)).instructions) {
      if (node instanceof MethodInsnNode && ((MethodInsnNode) node).name.equals(method.name)) {
        ClassOutline.Member called = find(type, method.name, ((MethodInsnNode) node).desc);
        return called == null ? method : called;
      }
    }
    return method;
  }

  /** Returns the method that the class itself declares, or null. */
  private static ClassOutline.@Nullable Member find(
      ClassOutline type, String name, String descriptor) {
    for (ClassOutline.Member method : type.methods) {
      if (method.name.equals(name) && method.descriptor.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
