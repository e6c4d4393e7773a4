package io.tracer.agent.weave;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Without frames, the verifier merges all that a local holds under a handler, and loads classes to
 * do so that the program may not have. It gives up on a local that is unset or an int when it first
 * reaches the handler. So a block that never runs gets there first, with ints in the reused slots.
 */
final class ReusedSlots {
  private final Body body;
  private final Locals locals;

  /** Those that are set where a handler's range starts, and may get another object later. */
  private final BitSet slots = new BitSet();

  ReusedSlots(Body body, Locals locals, @Nullable ConstructorFlow constructor) {
    this.body = body;
    this.locals = locals;
    boolean isStatic = (body.method.access & Opcodes.ACC_STATIC) != 0;
    int parameters = (Type.getArgumentsAndReturnSizes(body.method.desc) >> 2) - (isStatic ? 1 : 0);
    for (AbstractInsnNode node : body.instructions) {
      if (node.getOpcode() == Opcodes.ASTORE
          && (Handlers.slot(node) < parameters
              || (constructor != null
                  && constructor.phaseOf(node) == ConstructorFlow.Phase.BEFORE))) {
        slots.set(Handlers.slot(node));
      }
    }
  }

  /** Returns the block, to go between the entry probe and the method's own code. */
  InsnList hideFrom(List<LabelNode> handlers) {
    ProbeCode code = new ProbeCode(locals);
    if (slots.isEmpty()) {
      return code.list;
    }
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    code.push(0).add(new JumpInsnNode(Opcodes.IFEQ, end));
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      code.push(0).store(Type.INT_TYPE, slot);
    }
    for (LabelNode handler : handlers) {
      body.method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handler, null));
    }
    return code.add(start).op(Opcodes.ACONST_NULL).op(Opcodes.ATHROW).add(end).list;
  }
}
