package io.tracer.agent.weave;

import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells which of its two verifiers the JVM uses for a class. */
final class StackMaps {
  private static final int MAJOR_VERSION_OFFSET = 6;

  private StackMaps() {}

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
