package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import org.junit.jupiter.api.Test;

/** Another agent may hand back code that it got from us. */
class RepeatedWeavingTest {
  @Test
  void wovenCodeGetsNoSecondSetOfProbes() {
    HandWrittenClass type =
        new HandWrittenClass(V17).method(ACC_STATIC, "run", "()V", code -> code.visitInsn(RETURN));
    WovenProgram program = WovenProgram.of(type, WovenProgram.DEFAULTS);

    byte[] once = program.weave(HandWrittenClass.NAME, type.toBytes());

    assertThat(once.length).isGreaterThan(type.toBytes().length);
    assertThat(program.weave(HandWrittenClass.NAME, once)).hasSameSizeAs(once);
  }
}
