package io.tracer.agent.weave;

import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** The stack map frames by which the JVM verifies all but old classes. */
final class StackMaps {
  private static final int MAJOR_VERSION_OFFSET = 6;

  private StackMaps() {}

  /** Turns expanded frames into those of a class file. ASM would, but by a slow detour. */
  static void compress(MethodNode method) {
    List<Object> previous = null;
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof FrameNode) {
        FrameNode frame = (FrameNode) node;
        boolean same = frame.stack.size() <= 1 && frame.local.equals(previous);
        frame.type =
            !same ? Opcodes.F_FULL : frame.stack.isEmpty() ? Opcodes.F_SAME : Opcodes.F_SAME1;
        previous = frame.local;
      }
    }
  }

  /** In Java 6 frames are optional, and one method without them decides for its whole class. */
  static boolean areChecked(ClassReader reader) {
    int version = reader.readUnsignedShort(MAJOR_VERSION_OFFSET);
    if (version != Opcodes.V1_6) {
      return version > Opcodes.V1_6;
    }
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_DEBUG);
    for (MethodNode method : type.methods) {
      if (new Body(method).lacksFrames()) {
        return false;
      }
    }
    return true;
  }
}
