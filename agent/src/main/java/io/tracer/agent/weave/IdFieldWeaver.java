package io.tracer.agent.weave;

import io.tracer.agent.boot.IdField;
import io.tracer.agent.boot.Probe;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.MethodEditor;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Adds the {@link IdField} to classes, and hides it from reflection. A loaded class cannot lose a
 * field, so this stays when the recording has ended, and adds it again whenever one is changed.
 */
public final class IdFieldWeaver implements ClassFileTransformer {
  private static final String REFLECTION = "jdk.internal.reflect.Reflection";
  private static final String FIELDS = "[Ljava/lang/reflect/Field;";

  private volatile boolean hides;

  private IdFieldWeaver() {}

  /** Returns false, and changes nothing, if this JVM's reflection would show the field. */
  public static boolean install(Instrumentation instrumentation) {
    IdFieldWeaver weaver = new IdFieldWeaver();
    instrumentation.addTransformer(weaver, true);
    try {
      instrumentation.retransformClasses(Class.forName(REFLECTION));
    } catch (ClassNotFoundException
        | UnmodifiableClassException
        | RuntimeException
        | LinkageError otherJvm) {
      weaver.hides = false;
    }
    if (!weaver.hides) {
      instrumentation.removeTransformer(weaver);
    }
    return weaver.hides;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String internalName,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] classFile) {
    if (redefined == null) {
      return null;
    }
    Probe probe = Probe.current();
    boolean wasSuspended = probe.suspended;
    probe.suspended = true;
    try {
      if (loader == null) {
        return redefined.getName().equals(REFLECTION) ? hidingField(classFile) : null;
      }
      return IdField.offsetIn(redefined) == IdField.ABSENT ? null : withField(classFile);
    } finally {
      probe.suspended = wasSuspended;
    }
  }

  /** Returns the same bytes if the class cannot take the field, or has it. */
  static byte[] withField(byte[] classFile) {
    ClassOutline type = new ClassOutline(classFile);
    for (ClassOutline.Member field : type.fields()) {
      if (field.name.equals(IdField.NAME)) {
        return classFile;
      }
    }
    if ((type.reader.getAccess() & Opcodes.ACC_INTERFACE) != 0
        || type.reader.getItemCount() > 0xff00) {
      return classFile;
    }
    ClassWriter writer = new ClassWriter(type.reader, 0);
    type.reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visitEnd() {
            int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;
            super.visitField(access, IdField.NAME, "J", null, null).visitEnd();
            super.visitEnd();
          }
        },
        0);
    return writer.toByteArray();
  }

  private byte[] hidingField(byte[] reflection) {
    return new MethodEditor() {
      @Override
      protected boolean changes(String name, String descriptor) {
        return name.equals("filterFields")
            && descriptor.equals("(Ljava/lang/Class;" + FIELDS + ")" + FIELDS);
      }

      @Override
      protected void change(MethodNode method) {
        InsnList code = new InsnList();
        code.add(new VarInsnNode(Opcodes.ALOAD, 1));
        String owner = Type.getInternalName(IdField.class);
        code.add(
            new MethodInsnNode(
                Opcodes.INVOKESTATIC, owner, "without", "(" + FIELDS + ")" + FIELDS, false));
        code.add(new VarInsnNode(Opcodes.ASTORE, 1));
        method.instructions.insert(code);
        hides = true;
      }
    }.edit(new ClassOutline(reflection));
  }
}
