package io.tracer.agent.weave.site;

import io.tracer.agent.inspect.FrameTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Works out frames from those that a method has. */
final class CallFrames {
  private CallFrames() {}

  /**
   * Returns the frame before each call instruction of a method whose frames are expanded. It leaves
   * out the calls in the arguments of a {@code new}, and those that cannot be reached.
   */
  static Map<AbstractInsnNode, FrameNode> of(String className, MethodNode method) {
    Map<AbstractInsnNode, FrameNode> frames = new HashMap<>();
    AnalyzerAdapter state =
        new AnalyzerAdapter(className, method.access, method.name, method.desc, null);
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof MethodInsnNode && state.locals != null) {
        Object[] locals = asInFrame(state.locals);
        Object[] stack = asInFrame(state.stack);
        if (locals != null && stack != null) {
          frames.put(
              node, new FrameNode(Opcodes.F_NEW, locals.length, locals, stack.length, stack));
        }
      }
      node.accept(state);
    }
    return frames;
  }

  /**
   * A frame has one entry for a long or a double. Returns null for an object that is not made yet.
   */
  private static Object @Nullable [] asInFrame(List<Object> slots) {
    List<Object> types = new ArrayList<>();
    for (int i = 0; i < slots.size(); i += FrameTypes.isWide(slots.get(i)) ? 2 : 1) {
      if (slots.get(i) instanceof Label) {
        return null;
      }
      types.add(slots.get(i));
    }
    return types.toArray();
  }
}
