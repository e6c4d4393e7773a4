package io.tracer.agent.weave;

import io.tracer.agent.boot.Hub;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Makes the JDK tell {@link Hub} when a thread starts, is renamed or ends, and when the JVM ends.
 */
final class JdkHooks extends ClassVisitor {
  private static final String HUB = Type.getInternalName(Hub.class);

  private final String className;

  private JdkHooks(String className, ClassWriter writer) {
    super(Opcodes.ASM9, writer);
    this.className = className;
  }

  static boolean applyTo(String className) {
    return className.equals("java.lang.Thread")
        || className.equals("java.lang.VirtualThread")
        || className.equals("java.lang.Shutdown");
  }

  static byte[] insert(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(new JdkHooks(reader.getClassName(), writer), 0);
    return writer.toByteArray();
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor target = super.visitMethod(access, name, descriptor, signature, exceptions);
    switch (className.substring("java/lang/".length()) + "." + name) {
      case "Thread.start":
        return new Hook(target, "threadStarting", Place.BEFORE_NATIVE_START);
      case "Thread.setName":
        return new Hook(target, "threadRenamed", Place.RETURN);
      case "Thread.exit":
        return new Hook(target, "threadEnding", Place.RETURN);
      case "VirtualThread.afterDone":
      case "VirtualThread.afterTerminate":
        return new Hook(target, "threadEnding", Place.ENTRY);
      case "Shutdown.halt": // Every exit, signal and halt; shutdown hooks have run by then.
        return new Hook(target, "jvmEnding", Place.ENTRY);
      case "Shutdown.shutdown": // After the last thread that is no daemon.
        return new Hook(target, "jvmEnding", Place.RETURN);
      default:
        return target;
    }
  }

  private enum Place {
    ENTRY,
    BEFORE_NATIVE_START,
    RETURN
  }

  private static final class Hook extends MethodVisitor {
    private final String callback;
    private final Place place;

    Hook(MethodVisitor target, String callback, Place place) {
      super(Opcodes.ASM9, target);
      this.callback = callback;
      this.place = place;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      callIf(place == Place.ENTRY);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      callIf(place == Place.BEFORE_NATIVE_START && name.equals("start0"));
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    @Override
    public void visitInsn(int opcode) {
      callIf(place == Place.RETURN && opcode == Opcodes.RETURN);
      super.visitInsn(opcode);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 1, maxLocals);
    }

    private void callIf(boolean here) {
      if (here && callback.startsWith("thread")) {
        super.visitVarInsn(Opcodes.ALOAD, 0);
        super.visitMethodInsn(Opcodes.INVOKESTATIC, HUB, callback, "(Ljava/lang/Thread;)V", false);
      } else if (here) {
        super.visitMethodInsn(Opcodes.INVOKESTATIC, HUB, callback, "()V", false);
      }
    }
  }
}
