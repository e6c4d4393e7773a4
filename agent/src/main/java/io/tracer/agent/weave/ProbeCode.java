package io.tracer.agent.weave;

import io.tracer.agent.boot.Probe;
import io.tracer.model.internal.jit.DontInline;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A short run of instructions that talks to {@link Probe}. Inlining its methods would keep C2 from
 * the probes for longer.
 */
final class ProbeCode {
  static final String PROBE = Type.getInternalName(Probe.class);
  static final String THROWABLE = "java/lang/Throwable";

  /** All that a guard around a probe catches. Anything else, such as Thread.stop, is not ours. */
  static final String EXHAUSTION = "java/lang/VirtualMachineError";

  static final Type OBJECT = Type.getType(Object.class);

  /** The most operands that any of this code adds to the stack. */
  static final int MAX_STACK = 5;

  private static final String CURRENT = "()L" + PROBE + ";";

  final InsnList list = new InsnList();
  private final Locals locals;

  ProbeCode(Locals locals) {
    this.locals = locals;
  }

  /** Another agent may hand back code that it got from us. */
  static boolean isWoven(MethodNode method) {
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof MethodInsnNode && ((MethodInsnNode) node).owner.equals(PROBE)) {
        return true;
      }
    }
    return false;
  }

  @DontInline
  ProbeCode add(AbstractInsnNode node) {
    list.add(node);
    return this;
  }

  ProbeCode op(int opcode) {
    return add(new InsnNode(opcode));
  }

  @DontInline
  ProbeCode push(int value) {
    if (value >= -1 && value <= 5) {
      return op(Opcodes.ICONST_0 + value);
    }
    if (value == (short) value) {
      return add(new IntInsnNode(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value));
    }
    return add(new LdcInsnNode(value));
  }

  @DontInline
  ProbeCode load(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
  }

  @DontInline
  ProbeCode store(Type type, int slot) {
    return add(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot));
  }

  /**
   * Ends a temporary's use. Left as it is, it would keep its object alive; and without frames the
   * verifier merges the types that meet in a slot, loading classes that the program may not have.
   */
  ProbeCode release(Type type, int slot) {
    boolean isReference = type.getSort() >= Type.ARRAY;
    return isReference ? push(0).store(Type.INT_TYPE, slot) : this;
  }

  ProbeCode frame(List<Object> slots, @Nullable Object temporary, Object... stack) {
    return locals.hasFrames ? add(Locals.frame(slots, temporary, stack)) : this;
  }

  ProbeCode fetchProbe() {
    return add(new MethodInsnNode(Opcodes.INVOKESTATIC, PROBE, "current", CURRENT, false))
        .store(OBJECT, locals.probe);
  }

  ProbeCode probe() {
    return load(OBJECT, locals.probe);
  }

  ProbeCode depth() {
    return load(Type.INT_TYPE, locals.depth);
  }

  @DontInline
  ProbeCode call(String name, String descriptor) {
    return add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, PROBE, name, descriptor, false));
  }

  /** Records the value in a local. */
  ProbeCode value(Type type, int slot) {
    probe().load(type, slot);
    int sort = type.getSort();
    if (sort >= Type.ARRAY) {
      return call("value", "(Ljava/lang/Object;)V");
    }
    boolean floating = sort == Type.FLOAT || sort == Type.DOUBLE;
    if (type.getSize() == 1) {
      op(floating ? Opcodes.F2D : Opcodes.I2L);
    }
    return push(type.getDescriptor().charAt(0)).call("value", floating ? "(DC)V" : "(JC)V");
  }

  /** Records the values in consecutive locals. */
  ProbeCode values(Type[] types, int firstSlot) {
    int slot = firstSlot;
    for (Type type : types) {
      value(type, slot);
      slot += type.getSize();
    }
    return this;
  }

  /** Counts a lost event without making a call, for when the stack has no room for one. */
  ProbeCode countMissed() {
    return probe()
        .op(Opcodes.DUP)
        .add(new FieldInsnNode(Opcodes.GETFIELD, PROBE, "missed", "I"))
        .push(1)
        .op(Opcodes.IADD)
        .add(new FieldInsnNode(Opcodes.PUTFIELD, PROBE, "missed", "I"));
  }
}
