package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.Label;

/** Probes take room, of which a class file has only so much. */
class OversizedWeavingTest {
  private static void addMethodOfCalls(HandWrittenClass type, String name, int calls) {
    type.method(
        ACC_STATIC,
        name,
        "()V",
        code -> {
          for (int i = 0; i < calls; i++) {
            code.visitMethodInsn(INVOKESTATIC, "java/lang/Thread", "onSpinWait", "()V", false);
          }
          code.visitInsn(RETURN);
        });
  }

  @Test
  void aLargeMethodGetsFewerProbesOrNoneAndTheRestKeepTheirs() throws Exception {
    HandWrittenClass type = new HandWrittenClass(V17);
    addMethodOfCalls(type, "small", 1);
    addMethodOfCalls(type, "large", 10_000);
    addMethodOfCalls(type, "huge", 21_844);
    WovenProgram program = WovenProgram.of(type, new Features(true, true, false, false));

    for (String name : List.of("small", "large", "huge")) {
      assertThat(program.run(name)).isNull();
    }

    assertThat(program.story())
        .isEqualTo(
            "enter small, calling onSpinWait, returning onSpinWait, exit small, enter large, exit large");
    assertThat(program.gaps).containsOnlyKeys("large()V", "huge()V");
    assertThat(program.gaps.get("large()V")).endsWith("no call sites or values");
    assertThat(program.gaps.get("huge()V")).endsWith("not traced");
  }

  @Test
  void probesMayPushAJumpBeyondItsReach() throws Exception {
    HandWrittenClass type =
        new HandWrittenClass(V17)
            .method(
                ACC_STATIC,
                "run",
                "()V",
                code -> {
                  Label farAway = new Label();
                  code.visitInsn(ICONST_0);
                  code.visitJumpInsn(IFEQ, farAway);
                  for (int i = 0; i < Short.MAX_VALUE - 4; i++) {
                    code.visitInsn(NOP);
                  }
                  code.visitInsn(RETURN);
                  code.visitLabel(farAway);
                  code.visitFrame(F_SAME, 0, null, 0, null);
                  code.visitInsn(RETURN);
                });
    WovenProgram program = WovenProgram.of(type, WovenProgram.DEFAULTS);

    assertThat(program.run("run")).isNull();
    assertThat(program.story()).isEqualTo("enter run, exit run");
    assertThat(program.gaps).isEmpty();
  }

  @Test
  void aFullConstantPoolIsRefused() {
    HandWrittenClass type = new HandWrittenClass(V17);
    addMethodOfCalls(type, "run", 0);
    for (int i = 0; type.writer.newUTF8("filler" + i) < 65_525; i++) {}

    assertThatThrownBy(() -> WovenProgram.of(type, WovenProgram.DEFAULTS).run("run"))
        .isInstanceOf(ClassTooLargeException.class);
  }
}
