package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.UNINITIALIZED_THIS;
import static org.objectweb.asm.Opcodes.V1_1;
import static org.objectweb.asm.Opcodes.V1_5;
import static org.objectweb.asm.Opcodes.V1_6;
import static org.objectweb.asm.Opcodes.V1_8;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Class files that javac would not write. */
@Tag("slow")
class OddBytecodeIT {
  private static final String ODD_NAME = "a: b\nc\\ ";

  @TempDir Path folder;

  @OnEachJdk
  void oddMethodsAreTracedInEveryClassFileVersion(Jdk jdk) throws Exception {
    for (int version : new int[] {V1_1, V1_5, V1_6, V1_8}) {
      String name = version == V1_1 ? "plain" : ODD_NAME;
      ClassWriter odd = begin(version);
      addConstructorThatReusesSlotZero(odd);
      addOddMethod(odd, name, version);
      finish(
          odd,
          main -> {
            main.visitTypeInsn(NEW, "Odd");
            main.visitInsn(DUP);
            main.visitMethodInsn(INVOKESPECIAL, "Odd", "<init>", "()V", false);
            main.visitMethodInsn(INVOKEVIRTUAL, "Odd", name, "()J", false);
            main.visitMethodInsn(
                INVOKESTATIC, "java/lang/Long", "toString", "(J)Ljava/lang/String;", false);
            main.visitFieldInsn(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
            main.visitInsn(SWAP);
            main.visitMethodInsn(
                INVOKEVIRTUAL, "java/io/PrintStream", "println", "(Ljava/lang/String;)V", false);
          });
      Program program = Program.of(jdk, folder, "-cp", ".", "Odd");

      assertThat(program.untraced().run().succeeded().out()).isEqualTo("1\n");
      Trace trace = program.traceUnharmed();
      assertThat(trace.story("main")).isEqualTo("Odd.main(Odd.<init>() Odd." + name + "())");
      assertThat(trace.calls(name).get(0).call().objectId())
          .isEqualTo(trace.calls("<init>").get(0).call().objectId());
    }
  }

  @OnEachJdk
  void aCallOfRunIsHookedInEveryClassFileVersionWithValuesBeneathIt(Jdk jdk) throws Exception {
    for (int version : new int[] {V1_1, V1_5, V1_6, V1_8}) {
      finish(
          begin(version),
          main -> {
            main.visitFieldInsn(GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;");
            main.visitLdcInsn(7L);
            main.visitTypeInsn(NEW, "java/lang/Thread");
            main.visitInsn(DUP);
            main.visitMethodInsn(INVOKESPECIAL, "java/lang/Thread", "<init>", "()V", false);
            main.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Thread", "run", "()V", false);
            main.visitMethodInsn(INVOKEVIRTUAL, "java/io/PrintStream", "println", "(J)V", false);
          });
      Program program = Program.of(jdk, folder, "-cp", ".", "Odd");

      assertThat(program.untraced().run().succeeded().out()).isEqualTo("7\n");
      assertThat(program.traceUnharmed().untraced()).isEmpty();
    }
  }

  /** Old classes have frames too if they were prepared for Java ME. */
  @OnEachJdk
  void aConstructorMayHaveADeadSecondCallOfSuper(Jdk jdk) throws Exception {
    for (int version : new int[] {V1_5, V1_8}) {
      ClassWriter odd = begin(version);
      MethodVisitor constructor = odd.visitMethod(0, "<init>", "()V", null, null);
      callSuperAndReturn(constructor);
      constructor.visitFrame(F_NEW, 1, new Object[] {UNINITIALIZED_THIS}, 0, new Object[0]);
      callSuperAndReturn(constructor);
      constructor.visitMaxs(0, 0);
      finish(
          odd,
          main -> {
            main.visitTypeInsn(NEW, "Odd");
            main.visitMethodInsn(INVOKESPECIAL, "Odd", "<init>", "()V", false);
          });

      assertThat(Program.of(jdk, folder, "-cp", ".", "Odd").traceUnharmed().story("main"))
          .isEqualTo("Odd.main(Odd.<init>())");
    }
  }

  @OnEachJdk
  void probesMayPushAJumpBeyondItsReach(Jdk jdk) throws Exception {
    finish(
        begin(V1_8),
        main -> {
          Label farAway = new Label();
          main.visitInsn(ICONST_0);
          main.visitJumpInsn(IFEQ, farAway);
          for (int i = 0; i < Short.MAX_VALUE - 4; i++) {
            main.visitInsn(NOP);
          }
          main.visitInsn(RETURN);
          main.visitLabel(farAway);
          main.visitFrame(F_SAME, 0, null, 0, null);
        });

    Trace trace = Program.of(jdk, folder, "-cp", ".", "Odd").traceUnharmed();

    assertThat(trace.story("main")).isEqualTo("Odd.main()");
    assertThat(trace.untraced()).isEmpty();
  }

  @OnEachJdk
  void anOversizedMethodGetsFewerProbesOrNoneAndIsReported(Jdk jdk) throws Exception {
    ClassWriter odd = begin(V1_8);
    Map<String, Integer> calls = Map.of("small", 1, "large", 10_000, "huge", 21_844);
    calls.forEach(
        (name, count) -> {
          MethodVisitor method = odd.visitMethod(ACC_STATIC, name, "()V", null, null);
          for (int i = 0; i < count; i++) {
            method.visitMethodInsn(INVOKESTATIC, "java/lang/Thread", "yield", "()V", false);
          }
          method.visitInsn(RETURN);
          method.visitMaxs(0, 0);
        });
    finish(
        odd,
        main ->
            Stream.of("small", "large", "huge")
                .forEach(name -> main.visitMethodInsn(INVOKESTATIC, "Odd", name, "()V", false)));
    Program program = Program.of(jdk, folder, "-cp", ".", "Odd");

    Command.Result result = program.traced("callsites=true").run().succeeded();

    Trace trace = program.trace();
    assertThat(trace.story("main")).isEqualTo("Odd.main(Odd.small() Odd.large())");
    assertThat(trace.untraced())
        .containsExactlyInAnyOrder(
            "Odd#large()V: the method is near the JVM's limit of 64 KB: no call sites or values",
            "Odd#huge()V: the method is near the JVM's limit of 64 KB: not traced");
    assertThat(result.errLines()).singleElement().asString().contains("Odd#huge", "Odd#large");
    assertThat(Project.trace2xes(folder, "summary", "trace.zip").run().out())
        .contains("Odd#huge()V: the method is near");
  }

  @OnEachJdk
  void aClassWithAFullConstantPoolRunsUntracedAndIsReported(Jdk jdk) throws Exception {
    ClassWriter odd = begin(V1_8);
    for (int i = 0; odd.newUTF8("filler" + i) < 65_525; i++) {}
    finish(odd, main -> {});

    Trace trace = Program.of(jdk, folder, "-cp", ".", "Odd").trace("");

    assertThat(trace.untraced()).containsExactly("Odd#: its constant pool has no room for probes");
  }

  private static void callSuperAndReturn(MethodVisitor constructor) {
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
  }

  private static void addConstructorThatReusesSlotZero(ClassWriter odd) {
    MethodVisitor constructor = odd.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitInsn(ICONST_0);
    constructor.visitVarInsn(ISTORE, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
  }

  /** Overwrites {@code this}, calls a subroutine where allowed, and returns with operands left. */
  private static void addOddMethod(ClassWriter odd, String name, int version) {
    MethodVisitor method = odd.visitMethod(0, name, "()J", null, null);
    Label subroutine = new Label();
    boolean hasSubroutines = version != V1_8;
    method.visitInsn(DCONST_1);
    method.visitVarInsn(DSTORE, 0);
    if (hasSubroutines) {
      method.visitJumpInsn(JSR, subroutine);
    }
    method.visitLdcInsn("left on the stack");
    method.visitInsn(LCONST_1);
    method.visitInsn(LRETURN);
    if (hasSubroutines) {
      method.visitLabel(subroutine);
      method.visitVarInsn(ASTORE, 2);
      method.visitVarInsn(RET, 2);
    }
    method.visitMaxs(0, 0);
  }

  private static ClassWriter begin(int version) {
    ClassWriter odd = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    odd.visit(version, ACC_PUBLIC | ACC_SUPER, "Odd", null, "java/lang/Object", null);
    return odd;
  }

  private void finish(ClassWriter odd, Consumer<MethodVisitor> body) throws IOException {
    MethodVisitor main =
        odd.visitMethod(ACC_PUBLIC | ACC_STATIC, "main", "([Ljava/lang/String;)V", null, null);
    body.accept(main);
    main.visitInsn(RETURN);
    main.visitMaxs(0, 0);
    Files.write(folder.resolve("Odd.class"), odd.toByteArray());
  }
}
