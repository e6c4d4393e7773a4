package io.tracer.agent.inspect;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Recognizes a method that only returns or sets one field of its own object or class. */
public final class Accessors {
  /** A fluent setter with labels, lines, a null check and JaCoCo's probes has fewer nodes. */
  private static final int MAX_NODES = 40;

  private Accessors() {}

  /** Takes the class's name with slashes, and the method before it is woven. */
  public static boolean isAccessor(String owner, MethodNode method, Conventions conventions) {
    if (method.instructions.size() > MAX_NODES || method.name.charAt(0) == '<') {
      return false;
    }
    int parameters = Type.getArgumentCount(method.desc);
    if (parameters > 1) {
      return false;
    }
    List<AbstractInsnNode> code = essentials(method, conventions);
    boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
    boolean onThis = !isStatic && !code.isEmpty() && loads(code.get(0), 0);
    int at = onThis ? 1 : 0;
    if (code.size() < at + parameters + 2
        || (parameters == 1 && !loads(code.get(at++), isStatic ? 0 : 1))) {
      return false;
    }
    AbstractInsnNode access = code.get(at++);
    int expected = (onThis ? Opcodes.GETFIELD : Opcodes.GETSTATIC) + parameters; // Or PUT.
    if (access.getOpcode() != expected
        || (!onThis && !((FieldInsnNode) access).owner.equals(owner))) {
      return false;
    }
    if (parameters == 1 && !isStatic && loads(code.get(at), 0)) {
      at++; // A fluent setter returns this.
    }
    return at == code.size() - 1
        && code.get(at).getOpcode() >= Opcodes.IRETURN
        && code.get(at).getOpcode() <= Opcodes.RETURN
        && !GeneratedCode.holdsMovedCode(method.name, conventions);
  }

  /** Leaves out casts, a compiler's checks of parameters and JaCoCo's probes. */
  private static List<AbstractInsnNode> essentials(MethodNode method, Conventions conventions) {
    List<AbstractInsnNode> code = new ArrayList<>();
    int coverage = -1;
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      int opcode = node.getOpcode();
      int size = code.size();
      if (opcode == Opcodes.ASTORE && size == 1 && fetchesCoverage(code.get(0))) {
        coverage = ((VarInsnNode) node).var;
        code.clear();
      } else if (opcode == Opcodes.BASTORE && size >= 3 && loads(code.get(size - 3), coverage)) {
        code.subList(size - 3, size).clear();
      } else if (size == 2 && checksParameter(node, conventions)) {
        code.clear();
      } else if (opcode >= 0 && opcode != Opcodes.CHECKCAST) {
        code.add(node);
      }
    }
    return code;
  }

  private static boolean fetchesCoverage(AbstractInsnNode node) {
    return node instanceof MethodInsnNode
        ? ((MethodInsnNode) node).name.equals("$jacocoInit")
        : node instanceof LdcInsnNode && ((LdcInsnNode) node).cst.toString().startsWith("$jacoco");
  }

  private static boolean checksParameter(AbstractInsnNode node, Conventions conventions) {
    return node instanceof MethodInsnNode
        && conventions.parameterCheckers.contains(((MethodInsnNode) node).owner)
        && ((MethodInsnNode) node).name.contains("Parameter");
  }

  private static boolean loads(AbstractInsnNode node, int slot) {
    return node.getOpcode() >= Opcodes.ILOAD
        && node.getOpcode() <= Opcodes.ALOAD
        && ((VarInsnNode) node).var == slot;
  }
}
