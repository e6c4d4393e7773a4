package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.UNINITIALIZED_THIS;
import static org.objectweb.asm.Opcodes.V17;
import static org.objectweb.asm.Opcodes.V1_1;
import static org.objectweb.asm.Opcodes.V1_5;
import static org.objectweb.asm.Opcodes.V1_6;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.MethodVisitor;

/** No handler may cover {@code super()}, and {@code this} is unusable before it. */
class ConstructorWeavingTest {
  static class Base {
    Base(Object failure) {
      if (failure.equals("inside")) {
        throw new IllegalStateException();
      }
    }
  }

  static class Derived extends Base {
    @SuppressWarnings("UnnecessaryStringBuilder") // It puts a NEW into the arguments.
    Derived(String failure) {
      super(failure.isEmpty() ? new StringBuilder() : failure);
      if (failure.equals("after")) {
        throw new IllegalStateException();
      }
    }

    static Object create(String failure) {
      return new Derived(failure);
    }
  }

  private static String storyOf(String failure) throws Exception {
    WovenProgram program = WovenProgram.of(Derived.class).excluding("*#create");
    program.run("create", failure);
    return program.story();
  }

  @Test
  void theObjectIsHandedOverOnceSuperReturns() throws Exception {
    WovenProgram program = WovenProgram.of(Derived.class).excluding("*#create");

    Object created = program.run("create", "");

    assertThat(program.story())
        .isEqualTo(
            "enter Derived, delegating Base, enter Base, constructed Base, exit Base,"
                + " constructed Derived, exit Derived");
    assertThat(program.log.receivers).containsExactly(created, created);
  }

  @Test
  void aThrowBeforeSuperIsRecorded() throws Exception {
    assertThat(storyOf(null)).isEqualTo("enter Derived, threw Derived");
  }

  @Test
  void aThrowInsideSuperIsLeftForTheRecorderToInfer() throws Exception {
    assertThat(storyOf("inside"))
        .isEqualTo("enter Derived, delegating Base, enter Base, constructed Base, threw Base");
  }

  @Test
  void aThrowAfterSuperIsRecorded() throws Exception {
    assertThat(storyOf("after")).endsWith("exit Base, constructed Derived, threw Derived");
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_1, V1_5, V1_6, V17})
  void slotZeroMayBeReusedBeforeSuper(int version) throws Exception {
    assertConstructs(
        new HandWrittenClass(version)
            .method(
                0,
                "<init>",
                "()V",
                code -> {
                  code.visitVarInsn(ALOAD, 0);
                  code.visitInsn(ICONST_0);
                  code.visitVarInsn(ISTORE, 0);
                  callSuperAndReturn(code);
                }));
  }

  @ParameterizedTest
  @ValueSource(ints = {V1_5, V17})
  void aSecondCallOfSuperMayBeDeadCode(int version) throws Exception {
    assertConstructs(
        new HandWrittenClass(version)
            .method(
                0,
                "<init>",
                "()V",
                code -> {
                  code.visitVarInsn(ALOAD, 0);
                  callSuperAndReturn(code);
                  code.visitFrame(F_NEW, 1, new Object[] {UNINITIALIZED_THIS}, 0, new Object[0]);
                  code.visitVarInsn(ALOAD, 0);
                  callSuperAndReturn(code);
                }));
  }

  private static void assertConstructs(HandWrittenClass type) throws Exception {
    WovenProgram program =
        WovenProgram.of(type.withFactory(), WovenProgram.DEFAULTS).excluding("*#create");

    Object created = program.run("create");

    assertThat(program.story()).isEqualTo("enter Odd, constructed Odd, exit Odd");
    assertThat(program.log.receivers).containsExactly(created);
  }

  private static void callSuperAndReturn(MethodVisitor code) {
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitInsn(RETURN);
  }
}
