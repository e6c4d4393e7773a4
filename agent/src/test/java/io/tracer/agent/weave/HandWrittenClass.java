package io.tracer.agent.weave;

import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A class file that javac would not write. */
final class HandWrittenClass {
  static final String NAME = "Odd";

  final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);

  HandWrittenClass(int version) {
    writer.visit(
        version, Opcodes.ACC_PUBLIC | Opcodes.ACC_SUPER, NAME, null, "java/lang/Object", null);
  }

  HandWrittenClass method(
      int access, String name, String descriptor, Consumer<MethodVisitor> code) {
    MethodVisitor method = writer.visitMethod(access, name, descriptor, null, null);
    method.visitCode();
    code.accept(method);
    method.visitMaxs(0, 0);
    return this;
  }

  /** Adds {@code static Object create()}, which calls the constructor without parameters. */
  HandWrittenClass withFactory() {
    return method(
        Opcodes.ACC_STATIC,
        "create",
        "()Ljava/lang/Object;",
        code -> {
          code.visitTypeInsn(Opcodes.NEW, NAME);
          code.visitInsn(Opcodes.DUP);
          code.visitMethodInsn(Opcodes.INVOKESPECIAL, NAME, "<init>", "()V", false);
          code.visitInsn(Opcodes.ARETURN);
        });
  }

  byte[] toBytes() {
    return writer.toByteArray();
  }
}
