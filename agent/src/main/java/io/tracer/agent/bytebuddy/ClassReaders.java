package io.tracer.agent.bytebuddy;

import io.tracer.agent.inspect.ClassOutline;
import net.bytebuddy.utility.AsmClassReader;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Gives Byte Buddy readers that also take the classes of a JDK that is newer than ASM. */
abstract class ClassReaders implements AsmClassReader.Factory {
  static final ClassReaders ANY_VERSION =
      new ClassReaders() {
        @Override
        public AsmClassReader make(byte[] classFile) {
          return new AsmClassReader.ForAsm(ClassOutline.readerOfAnyVersion(classFile));
        }
      };

  /** Generic signatures lead to enclosing classes, whose class files may be out of reach. */
  static final ClassReaders WITHOUT_GENERICS =
      new ClassReaders() {
        @Override
        public AsmClassReader make(byte[] classFile) {
          return new AsmClassReader.ForAsm(ClassOutline.readerOfAnyVersion(classFile)) {
            @Override
            public void accept(ClassVisitor visitor, int flags) {
              super.accept(new Erasing(visitor), flags);
            }
          };
        }
      };

  /** Spares a second reading of the constant pool. */
  static ClassReaders reusing(ClassReader reader) {
    return new ClassReaders() {
      @Override
      public AsmClassReader make(byte[] classFile) {
        return new AsmClassReader.ForAsm(reader);
      }
    };
  }

  @Override
  public AsmClassReader make(byte[] classFile, boolean experimental) {
    return make(classFile);
  }

  private static final class Erasing extends ClassVisitor {
    Erasing(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        @Nullable String signature,
        @Nullable String superName,
        String @Nullable [] interfaces) {
      super.visit(version, access, name, null, superName, interfaces);
    }

    @Override
    public FieldVisitor visitField(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        @Nullable Object value) {
      return super.visitField(access, name, descriptor, null, value);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      return super.visitMethod(access, name, descriptor, null, exceptions);
    }
  }
}
