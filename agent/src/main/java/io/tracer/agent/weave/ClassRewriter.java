package io.tracer.agent.weave;

import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** Byte Buddy, as seen from the bootstrap loader, which cannot see its classes. */
public interface ClassRewriter {
  /** Passes a class file through a visitor. */
  byte[] rewrite(ClassOutline type, Visitors visitors);

  /** Copies the code of hooks into their methods. Throws a RuntimeException if one does not fit. */
  byte[] advise(ClassOutline type, List<HookedMethod> hooks);

  /**
   * Returns the frame before each call instruction of a method whose frames are expanded. It leaves
   * out the calls in the arguments of a {@code new}, and those that cannot be reached.
   */
  Map<AbstractInsnNode, FrameNode> framesAtCalls(String className, MethodNode method);

  /** Makes a visitor that is given expanded frames. */
  interface Visitors {
    ClassVisitor before(ClassVisitor writer);
  }
}
