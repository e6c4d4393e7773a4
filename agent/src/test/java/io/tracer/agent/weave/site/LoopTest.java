package io.tracer.agent.weave.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

class LoopTest {
  @SuppressWarnings("unused") // Only its code is read.
  private static void sample(List<List<String>> all) {
    try {
      for (List<String> some : all) {
        for (int i = 0; i < some.size(); i++) {
          try {
            if (some.get(i).isBlank()) {
              break;
            }
          } catch (IllegalStateException inside) {
            some.clear();
          }
        }
        Thread.onSpinWait();
      }
    } catch (RuntimeException outside) {
      all.clear();
    }
  }

  @Test
  void theInnermostLoopHasItsOwnCallsExitsAndHandlers() {
    ClassNode type = new ClassNode();
    new ClassReader(LibraryTrial.classFileOf(LoopTest.class.getName())).accept(type, 0);
    MethodNode method =
        type.methods.stream().filter(each -> each.name.equals("sample")).findFirst().orElseThrow();
    List<MethodInsnNode> calls = new SiteMethod(type.name, method, 1, true).calls();
    Loop inner = Loop.around(named(calls, "get"), method);

    assertThat(inner.calls())
        .extracting(call -> call.name)
        .containsExactly("size", "get", "isBlank", "clear");
    assertThat(inner.exits()).containsExactly(named(calls, "onSpinWait"));
    assertThat(inner.handlersOutside()).hasSize(1);
    assertThat(Loop.around(named(calls, "next"), method).calls())
        .contains(named(calls, "onSpinWait"));
    assertThat(Loop.around(named(calls, "iterator"), method)).isNull();
  }

  private static MethodInsnNode named(List<MethodInsnNode> calls, String name) {
    return calls.stream().filter(call -> call.name.equals(name)).findFirst().orElseThrow();
  }
}
