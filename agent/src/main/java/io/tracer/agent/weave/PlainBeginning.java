package io.tracer.agent.weave;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * How most constructors begin: they store some arguments, and call a {@code super()} that runs no
 * code. Nothing can be seen to happen there, so the rest is woven like a method, with one probe for
 * the call and its new object.
 */
final class PlainBeginning {
  private PlainBeginning() {}

  /** Returns that call to {@code super()}, or null if the method begins otherwise. */
  static @Nullable AbstractInsnNode endIn(MethodNode method, Features features) {
    if (features.callSites || !method.name.equals("<init>")) {
      return null;
    }
    AbstractInsnNode at = Body.real(method.instructions.getFirst());
    while (at != null && at.getOpcode() == Opcodes.ALOAD && ((VarInsnNode) at).var == 0) {
      AbstractInsnNode second = Body.real(at.getNext());
      if (second != null && second.getOpcode() == Opcodes.INVOKESPECIAL) {
        return runsNoCode((MethodInsnNode) second, features) && isUnmarked(method, second)
            ? second
            : null;
      }
      boolean loads =
          second != null
              && second.getOpcode() >= Opcodes.ILOAD
              && second.getOpcode() <= Opcodes.ALOAD;
      AbstractInsnNode third = second == null ? null : Body.real(second.getNext());
      at =
          loads && third != null && third.getOpcode() == Opcodes.PUTFIELD
              ? Body.real(third.getNext())
              : null;
    }
    return null;
  }

  /** Takes the code up to that call out of the method. */
  static InsnList detach(MethodNode method, @Nullable AbstractInsnNode end) {
    InsnList beginning = new InsnList();
    while (end != null && beginning.getLast() != end) {
      AbstractInsnNode first = method.instructions.getFirst();
      method.instructions.remove(first);
      beginning.add(first);
    }
    return beginning;
  }

  private static boolean runsNoCode(MethodInsnNode call, Features features) {
    return call.name.equals("<init>")
        && (call.owner.equals("java/lang/Object")
            || (call.owner.equals("java/lang/Record") && !features.inJdk));
  }

  /** No frame stands before the call, and no handler covers it. */
  private static boolean isUnmarked(MethodNode method, AbstractInsnNode call) {
    for (AbstractInsnNode node = call; node != null; node = node.getPrevious()) {
      for (TryCatchBlockNode block : method.tryCatchBlocks) {
        if (block.start == node) {
          return false;
        }
      }
      if (node instanceof FrameNode) {
        return false;
      }
    }
    for (AbstractInsnNode node = call; node != null; node = node.getNext()) {
      // Even dead code is verified by its frames.
      if (node instanceof FrameNode
          && ((FrameNode) node).local.contains(Opcodes.UNINITIALIZED_THIS)) {
        return false;
      }
    }
    return true;
  }
}
