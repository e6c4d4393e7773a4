package io.tracer.agent.weave;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** A method's code as it was before weaving, with the line of each instruction. */
final class Body {
  final MethodNode method;

  /** The real instructions: no labels, lines or frames. */
  final List<AbstractInsnNode> instructions;

  final List<FrameNode> frames = new ArrayList<>();
  final int firstLine;
  final boolean hasSeveralLines;

  private final int[] lines;
  private final Set<AbstractInsnNode> jumpTargets = new HashSet<>();
  private final Map<AbstractInsnNode, LabelNode> newLabels = new HashMap<>();

  Body(MethodNode method) {
    this(method, null);
  }

  /** Leaves out the instructions up to and including {@code lastSkipped}, if that is given. */
  Body(MethodNode method, @Nullable AbstractInsnNode lastSkipped) {
    this.method = method;
    boolean skips = lastSkipped != null;
    instructions = new ArrayList<>(method.instructions.size());
    lines = new int[method.instructions.size()];
    int line = 0;
    int first = 0;
    boolean several = false;
    for (AbstractInsnNode node = method.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      if (node instanceof LineNumberNode) {
        line = ((LineNumberNode) node).line;
        first = first == 0 ? line : first;
        several |= line != first;
      } else if (node instanceof FrameNode) {
        frames.add((FrameNode) node);
      } else if (skips) {
        skips = node != lastSkipped;
      } else if (node.getOpcode() >= 0) {
        lines[instructions.size()] = line;
        instructions.add(node);
        noteJumps(node);
      }
    }
    firstLine = first;
    hasSeveralLines = several;
  }

  /** Returns the line of the instruction at an index of {@link #instructions}, or 0. */
  int line(int index) {
    return lines[index];
  }

  boolean isJumpTarget(AbstractInsnNode instruction) {
    return jumpTargets.contains(instruction);
  }

  /** Tells whether the code needs frames and has none, or has subroutines, which none describe. */
  boolean lacksFrames() {
    for (AbstractInsnNode node : instructions) {
      if (node.getOpcode() == Opcodes.JSR) {
        return true;
      }
    }
    return frames.isEmpty() && !(jumpTargets.isEmpty() && method.tryCatchBlocks.isEmpty());
  }

  /** Returns the first real instruction from this node on, or null. */
  static @Nullable AbstractInsnNode real(@Nullable AbstractInsnNode node) {
    AbstractInsnNode at = node;
    while (at != null && at.getOpcode() < 0) {
      at = at.getNext();
    }
    return at;
  }

  /**
   * Frames name an object under construction by the label of its NEW. Giving each such NEW a label
   * of its own lets code be put between the jump target and the instruction.
   */
  void separateNewLabels() {
    for (FrameNode frame : frames) {
      relabel(frame.local);
      relabel(frame.stack);
    }
  }

  /** Inserts code that runs whenever the instruction is reached, after code inserted earlier. */
  void insertBefore(AbstractInsnNode instruction, InsnList code) {
    AbstractInsnNode label =
        instruction.getOpcode() == Opcodes.NEW ? newLabels.get(instruction) : null;
    method.instructions.insertBefore(label == null ? instruction : label, code);
  }

  void insertAfter(AbstractInsnNode instruction, InsnList code) {
    method.instructions.insert(instruction, code);
  }

  private void relabel(List<Object> types) {
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i) instanceof LabelNode) {
        AbstractInsnNode creation = requireNonNull(real((LabelNode) types.get(i)));
        LabelNode own = newLabels.get(creation);
        if (own == null) {
          own = new LabelNode();
          method.instructions.insertBefore(creation, own);
          newLabels.put(creation, own);
        }
        types.set(i, own);
      }
    }
  }

  private void noteJumps(AbstractInsnNode node) {
    if (node instanceof JumpInsnNode) {
      jumpTargets.add(real(((JumpInsnNode) node).label));
    } else if (node instanceof TableSwitchInsnNode) {
      noteJumps(((TableSwitchInsnNode) node).dflt, ((TableSwitchInsnNode) node).labels);
    } else if (node instanceof LookupSwitchInsnNode) {
      noteJumps(((LookupSwitchInsnNode) node).dflt, ((LookupSwitchInsnNode) node).labels);
    }
  }

  private void noteJumps(LabelNode fallback, List<LabelNode> cases) {
    jumpTargets.add(real(fallback));
    for (LabelNode label : cases) {
      jumpTargets.add(real(label));
    }
  }
}
