package io.tracer.e2e.breadth;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What the tests need to know of a class file. Methods go by name and descriptor. */
final class ClassShape {
  final String name;
  final int majorVersion;
  final Set<String> methodsWithoutProbes = new HashSet<>();
  final Set<String> methodsWithProbes = new HashSet<>();
  final Set<String> methodsWithSubroutines = new HashSet<>();

  ClassShape(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    name = reader.getClassName().replace('/', '.');
    majorVersion = reader.readUnsignedShort(6);
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String method,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            return new Code(method + descriptor);
          }
        },
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
  }

  private final class Code extends MethodVisitor {
    private final String method;
    private boolean probed;

    Code(String method) {
      super(Opcodes.ASM9);
      this.method = method;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String target, String descriptor, boolean isInterface) {
      probed |= owner.equals("java/lang/TracerProbe") && target.startsWith("enter");
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (opcode == Opcodes.JSR) {
        methodsWithSubroutines.add(method);
      }
    }

    /** Only methods with code get here. */
    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      (probed ? methodsWithProbes : methodsWithoutProbes).add(method);
    }
  }
}
