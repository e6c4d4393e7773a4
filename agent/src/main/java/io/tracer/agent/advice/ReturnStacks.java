package io.tracer.agent.advice;

import io.tracer.agent.inspect.FrameTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Finds what lies on the stack at each return of a method, which may be more than its result. */
final class ReturnStacks {
  private ReturnStacks() {}

  static boolean isReturn(AbstractInsnNode node) {
    return node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN;
  }

  /** Returns the values' sizes, from the bottom up, for each return that can be reached. */
  static Map<AbstractInsnNode, List<Integer>> of(HookedClass type, MethodNode method) {
    return type.hasFrames ? byFrames(type, method) : byAnalysis(type, method);
  }

  /** With frames, one pass is enough. */
  private static Map<AbstractInsnNode, List<Integer>> byFrames(
      HookedClass type, MethodNode method) {
    Map<AbstractInsnNode, List<Integer>> stacks = new HashMap<>();
    AnalyzerAdapter state =
        new AnalyzerAdapter(type.name, method.access, method.name, method.desc, null);
    for (AbstractInsnNode node : method.instructions) {
      if (isReturn(node) && state.stack != null) {
        List<Integer> sizes = new ArrayList<>();
        for (int slot = 0; slot < state.stack.size(); slot += sizes.get(sizes.size() - 1)) {
          sizes.add(FrameTypes.isWide(state.stack.get(slot)) ? 2 : 1);
        }
        stacks.put(node, sizes);
      }
      node.accept(state);
    }
    return stacks;
  }

  private static Map<AbstractInsnNode, List<Integer>> byAnalysis(
      HookedClass type, MethodNode method) {
    @Nullable Frame<BasicValue>[] states;
    try {
      states = new Analyzer<>(new BasicInterpreter()).analyze(type.name, method);
    } catch (AnalyzerException unverifiable) {
      throw new IllegalStateException(unverifiable.getMessage(), unverifiable);
    }
    Map<AbstractInsnNode, List<Integer>> stacks = new HashMap<>();
    for (int i = 0; i < states.length; i++) {
      Frame<BasicValue> state = states[i];
      if (state != null && isReturn(method.instructions.get(i))) {
        List<Integer> sizes = new ArrayList<>();
        for (int value = 0; value < state.getStackSize(); value++) {
          sizes.add(state.getStack(value).getSize());
        }
        stacks.put(method.instructions.get(i), sizes);
      }
    }
    return stacks;
  }
}
