package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.RET;
import static org.objectweb.asm.Opcodes.V1_1;
import static org.objectweb.asm.Opcodes.V1_5;
import static org.objectweb.asm.Opcodes.V1_6;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.Label;

/** Old class files have subroutines, and a verifier that loads classes to merge their types. */
class FramelessWeavingTest {
  @ParameterizedTest
  @ValueSource(ints = {V1_1, V1_5, V1_6})
  void aSubroutineRunsAndOperandsMayBeLeftAtAReturn(int version) throws Exception {
    HandWrittenClass type =
        new HandWrittenClass(version)
            .method(
                ACC_STATIC,
                "run",
                "()J",
                code -> {
                  Label subroutine = new Label();
                  code.visitJumpInsn(JSR, subroutine);
                  code.visitLdcInsn("left on the stack");
                  code.visitInsn(LCONST_1);
                  code.visitInsn(LRETURN);
                  code.visitLabel(subroutine);
                  code.visitVarInsn(ASTORE, 0);
                  code.visitVarInsn(RET, 0);
                });
    WovenProgram program = WovenProgram.of(type, WovenProgram.EVERYTHING);

    assertThat(program.run("run")).isEqualTo(1L);
    assertThat(program.story()).isEqualTo("enter run, value 1J, exit run");
  }

  @Test
  void aParameterSlotMayBeReusedForAClassThatIsMissing() throws Exception {
    HandWrittenClass type =
        new HandWrittenClass(V1_5)
            .method(
                ACC_STATIC,
                "run",
                "(Ljava/lang/String;)I",
                code -> {
                  code.visitInsn(ACONST_NULL);
                  code.visitTypeInsn(CHECKCAST, "optional/Missing");
                  code.visitVarInsn(ASTORE, 0);
                  code.visitInsn(ICONST_1);
                  code.visitInsn(IRETURN);
                });
    WovenProgram program = WovenProgram.of(type, WovenProgram.DEFAULTS);

    assertThat(program.run("run", "text")).isEqualTo(1);
    assertThat(program.story()).isEqualTo("enter run, exit run");
  }
}
