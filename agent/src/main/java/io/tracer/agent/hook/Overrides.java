package io.tracer.agent.hook;

import io.tracer.agent.inspect.ClassOutline;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the methods of a class that override given ones. */
final class Overrides {
  private static final int NOT_VIRTUAL = Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE;

  private Overrides() {}

  static Set<ClassOutline.Member> in(ClassOutline subtype, List<ClassOutline.Member> declared) {
    Set<ClassOutline.Member> found = new LinkedHashSet<>();
    for (ClassOutline.Member overridden : declared) {
      ClassOutline.Member method = find(subtype, overridden.name, overridden.descriptor);
      if (method != null && ((method.access | overridden.access) & NOT_VIRTUAL) == 0) {
        found.add(behindBridge(subtype, method));
      }
    }
    return found;
  }

  /**
   * An override with narrower types is reached through a bridge, but can also be called directly.
   * So the hook belongs in the method that the bridge calls, if this class has it.
   */
  static ClassOutline.Member behindBridge(ClassOutline type, ClassOutline.Member method) {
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
