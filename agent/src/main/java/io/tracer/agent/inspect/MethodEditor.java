package io.tracer.agent.inspect;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodNode;

/** Changes a few methods of a class, and copies the others without decoding them. */
public abstract class MethodEditor {
  protected abstract boolean changes(String name, String descriptor);

  /** Gets a method with expanded frames, and has to keep those and its sizes right. */
  protected abstract void change(MethodNode method);

  /** Throws a RuntimeException if a method grows too large. */
  public final byte[] edit(ClassOutline type) {
    ClassWriter writer = new ClassWriter(type.reader, 0);
    type.reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access,
              String name,
              String descriptor,
              @Nullable String signature,
              String @Nullable [] exceptions) {
            MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
            if (!changes(name, descriptor)) {
              return next;
            }
            return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, exceptions) {
              @Override
              public void visitEnd() {
                change(this);
                accept(next);
              }
            };
          }
        },
        ClassReader.EXPAND_FRAMES);
    return writer.toByteArray();
  }
}
