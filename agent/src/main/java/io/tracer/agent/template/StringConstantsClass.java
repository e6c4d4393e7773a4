package io.tracer.agent.template;

import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Generates a class whose initializer creates every string constant of the agent. Before HotSpot
 * optimizes a method, it creates all those of its class. On a full heap that fails after several
 * full collections, and is tried again and again while the application waits for the writer.
 */
final class StringConstantsClass {
  static final String NAME = "io/tracer/agent/boot/StringConstants";

  /** JVMS 4.4.3. */
  private static final int STRING_TAG = 8;

  private final Set<String> constants = new TreeSet<>();

  void addThoseOf(ClassReader type) {
    char[] buffer = new char[type.getMaxStringLength()];
    for (int item = 1; item < type.getItemCount(); item++) {
      int offset = type.getItem(item);
      if (offset > 0 && type.readByte(offset - 1) == STRING_TAG) {
        constants.add(type.readUTF8(offset, buffer));
      }
    }
  }

  byte[] toClassFile() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(Opcodes.V1_8, Opcodes.ACC_SYNTHETIC, NAME, null, "java/lang/Object", null);
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    for (String constant : constants) {
      code.visitLdcInsn(constant); // The class's constant pool keeps it from then on.
      code.visitInsn(Opcodes.POP);
    }
    code.visitInsn(Opcodes.RETURN);
    code.visitMaxs(0, 0);
    return writer.toByteArray();
  }
}
