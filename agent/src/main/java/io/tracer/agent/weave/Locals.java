package io.tracer.agent.weave;

import io.tracer.agent.inspect.FrameTypes;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The probes' local variables, and the stack map frames that list them. They come after the
 * method's own, which keep the slots that debuggers and null pointer messages refer to.
 */
final class Locals {
  final int probe;
  final int depth;

  /** The line of the statement that is running, for the handler that sees an exception leave. */
  final int line;

  /** In a constructor, a copy of the uninitialized {@code this}, since slot 0 can be reused. */
  final int self;

  /** Ints in which finally blocks remember {@link #line}. */
  final int firstSavedLine;

  /** Slots from here on hold a value for a few instructions only. */
  final int firstTemporary;

  /** Whether the JVM verifies the class by its stack map frames. */
  final boolean hasFrames;

  private final boolean isConstructor;

  Locals(MethodNode method, boolean isConstructor, boolean hasFrames, int savedLines) {
    this.isConstructor = isConstructor;
    this.hasFrames = hasFrames;
    probe = method.maxLocals;
    depth = probe + 1;
    line = probe + 2;
    self = probe + 3;
    firstSavedLine = isConstructor ? self + 1 : self;
    firstTemporary = firstSavedLine + savedLines;
  }

  /** Adds the probes' locals to one of the method's own frames. */
  void patch(FrameNode frame) {
    frame.local = extend(frame.local, frame.local.contains(Opcodes.UNINITIALIZED_THIS));
  }

  /** Returns the locals of a frame in which only the probes' are usable. */
  List<Object> probesOnly(boolean beforeSuper) {
    return extend(Collections.emptyList(), beforeSuper);
  }

  /** Returns a frame with a value in the first temporary, unless that is null. */
  static FrameNode frame(List<Object> locals, @Nullable Object temporary, Object... stack) {
    Object[] all = locals.toArray(new Object[locals.size() + (temporary == null ? 0 : 1)]);
    if (temporary != null) {
      all[locals.size()] = temporary;
    }
    return new FrameNode(Opcodes.F_NEW, all.length, all, stack.length, stack);
  }

  private List<Object> extend(List<Object> own, boolean beforeSuper) {
    List<Object> all = FrameTypes.padded(own, probe);
    all.add(ProbeCode.PROBE);
    all.add(Opcodes.INTEGER);
    all.add(Opcodes.INTEGER);
    if (isConstructor) {
      all.add(beforeSuper ? Opcodes.UNINITIALIZED_THIS : Opcodes.TOP);
    }
    for (int slot = firstSavedLine; slot < firstTemporary; slot++) {
      all.add(Opcodes.INTEGER);
    }
    return all;
  }
}
