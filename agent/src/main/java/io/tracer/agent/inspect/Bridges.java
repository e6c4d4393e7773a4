package io.tracer.agent.inspect;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Looks through the bridge methods that a compiler adds to a class. */
public final class Bridges {
  private Bridges() {}

  /**
   * An override with narrower types is reached through a bridge, but can also be called directly.
   * Returns the method that a bridge calls if this class has it, and else the method itself.
   */
  public static ClassOutline.Member behind(ClassOutline type, ClassOutline.Member method) {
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
  public static ClassOutline.@Nullable Member find(
      ClassOutline type, String name, String descriptor) {
    for (ClassOutline.Member method : type.methods) {
      if (method.name.equals(name) && method.descriptor.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }
}
