package io.tracer.agent.weave;

import java.util.BitSet;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;

/**
 * Keeps the running statement's line in a local, which costs compiled code nothing. An exception
 * that passes through a finally block keeps the line that it came from, as in a stack trace.
 */
final class LineTracking {
  private static final int UNKNOWN = -1;

  private final Body body;
  private final Locals locals;
  private final Handlers handlers;

  LineTracking(Body body, Locals locals, Handlers handlers) {
    this.body = body;
    this.locals = locals;
    this.handlers = handlers;
  }

  void insert() {
    int known = body.firstLine;
    BitSet holdsRethrown = new BitSet();
    AbstractInsnNode previous = null;
    for (int i = 0; i < body.instructions.size(); i++) {
      AbstractInsnNode instruction = body.instructions.get(i);
      int opcode = instruction.getOpcode();
      if (body.isJumpTarget(instruction)
          || handlers.entries.contains(instruction)
          || (previous != null && previous.getOpcode() == Opcodes.JSR)) {
        known = UNKNOWN;
      }
      if (opcode == Opcodes.ASTORE) {
        boolean keeps = handlers.keepsException(instruction);
        holdsRethrown.set(Handlers.slot(instruction), keeps);
        if (keeps) {
          body.insertBefore(instruction, copy(locals.line, savedLine(instruction)));
        }
      } else if (opcode == Opcodes.ATHROW
          && previous != null
          && previous.getOpcode() == Opcodes.ALOAD
          && holdsRethrown.get(Handlers.slot(previous))) {
        body.insertBefore(instruction, copy(savedLine(previous), locals.line));
      } else if (canThrow(opcode) && body.line(i) != known) {
        known = body.line(i);
        body.insertBefore(
            instruction, new ProbeCode(locals).push(known).store(Type.INT_TYPE, locals.line).list);
      }
      previous = instruction;
    }
  }

  private int savedLine(AbstractInsnNode loadOrStore) {
    return locals.firstSavedLine + handlers.rethrowSlots.indexOf(Handlers.slot(loadOrStore));
  }

  private InsnList copy(int from, int to) {
    return new ProbeCode(locals).load(Type.INT_TYPE, from).store(Type.INT_TYPE, to).list;
  }

  private static boolean canThrow(int opcode) {
    return (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD)
        || (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE)
        || opcode == Opcodes.IDIV
        || opcode == Opcodes.LDIV
        || opcode == Opcodes.IREM
        || opcode == Opcodes.LREM
        || (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.MONITORENTER)
        || opcode == Opcodes.MULTIANEWARRAY;
  }
}
