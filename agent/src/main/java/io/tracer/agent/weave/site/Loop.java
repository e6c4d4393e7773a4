package io.tracer.agent.weave.site;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * The innermost loop around an instruction: from the target of a backward jump to the last such
 * jump.
 */
final class Loop implements Opcodes {
  private final MethodNode method;
  private final int first;
  private final int last;

  private Loop(MethodNode method, int first, int last) {
    this.method = method;
    this.first = first;
    this.last = last;
  }

  /** Returns null if there is none. It holds until the method is changed. */
  static @Nullable Loop around(AbstractInsnNode inside, MethodNode method) {
    InsnList code = method.instructions;
    int at = code.indexOf(inside);
    Loop found = null;
    for (AbstractInsnNode node = inside; node != null; node = node.getNext()) {
      for (LabelNode label : targetsOf(node)) {
        int target = code.indexOf(label);
        if (target <= at && (found == null || target >= found.first)) {
          found = new Loop(method, target, code.indexOf(node));
        }
      }
    }
    return found;
  }

  /** Leaves out those of probes. */
  List<MethodInsnNode> calls() {
    List<MethodInsnNode> calls = new ArrayList<>();
    for (int i = first; i <= last; i++) {
      AbstractInsnNode node = method.instructions.get(i);
      if (node instanceof MethodInsnNode && !SiteMethod.isOurs((MethodInsnNode) node)) {
        calls.add((MethodInsnNode) node);
      }
    }
    return calls;
  }

  /** Returns the instructions outside it that it can go on to, other than by an exception. */
  Set<AbstractInsnNode> exits() {
    Set<AbstractInsnNode> exits = new LinkedHashSet<>();
    for (int i = first; i <= last; i++) {
      for (LabelNode label : targetsOf(method.instructions.get(i))) {
        addIfOutside(label, exits);
      }
    }
    AbstractInsnNode end = method.instructions.get(last);
    if (end.getOpcode() != GOTO && end instanceof JumpInsnNode) {
      addIfOutside(end.getNext(), exits);
    }
    return exits;
  }

  /** Returns the first instructions of the catch blocks that an exception leaves it for. */
  Set<AbstractInsnNode> handlersOutside() {
    Set<AbstractInsnNode> handlers = new LinkedHashSet<>();
    InsnList code = method.instructions;
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      boolean guardsProbe = "java/lang/VirtualMachineError".equals(block.type);
      if (!guardsProbe && code.indexOf(block.start) <= last && code.indexOf(block.end) > first) {
        addIfOutside(block.handler, handlers);
      }
    }
    return handlers;
  }

  private void addIfOutside(AbstractInsnNode place, Set<AbstractInsnNode> found) {
    AbstractInsnNode real = place;
    while (real != null && real.getOpcode() < 0) {
      real = real.getNext();
    }
    int at = real == null ? first : method.instructions.indexOf(real);
    if (at < first || at > last) {
      found.add(real);
    }
  }

  private static List<LabelNode> targetsOf(AbstractInsnNode node) {
    List<LabelNode> targets = new ArrayList<>(0);
    if (node instanceof JumpInsnNode) {
      targets.add(((JumpInsnNode) node).label);
    } else if (node instanceof TableSwitchInsnNode) {
      targets.addAll(((TableSwitchInsnNode) node).labels);
      targets.add(((TableSwitchInsnNode) node).dflt);
    } else if (node instanceof LookupSwitchInsnNode) {
      targets.addAll(((LookupSwitchInsnNode) node).labels);
      targets.add(((LookupSwitchInsnNode) node).dflt);
    }
    return targets;
  }
}
