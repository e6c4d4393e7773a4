package io.tracer.agent.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * Finds a constructor's calls to {@code super()} or {@code this()}, of which Groovy writes several,
 * and what runs before and after them. The verifier needs a different handler for each part.
 */
final class ConstructorFlow {
  enum Phase {
    BEFORE,
    DELEGATION,
    AFTER,
    /** Dead code, or code that both parts reach. No handler fits it. */
    NEITHER
  }

  private static final BasicValue THIS = new BasicValue(Type.getObjectType("uninitialized this"));

  private final Map<AbstractInsnNode, Phase> phases = new HashMap<>();

  ConstructorFlow(String owner, Body body) throws AnalyzerException {
    MethodNode constructor = body.method;
    AbstractInsnNode[] nodes = constructor.instructions.toArray();
    int delegation = mayBePlain(body) ? plainDelegation(nodes) : -1;
    if (delegation < 0) {
      analyze(owner, constructor, nodes);
      return;
    }
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() >= 0) {
        phases.put(
            nodes[i],
            i < delegation ? Phase.BEFORE : i > delegation ? Phase.AFTER : Phase.DELEGATION);
      }
    }
  }

  /** Returns null for anything but the constructor's own real instructions. */
  @Nullable Phase phaseOf(AbstractInsnNode node) {
    return phases.get(node);
  }

  /** Even dead code is verified by its frames. */
  private static boolean mayBePlain(Body body) {
    for (FrameNode frame : body.frames) {
      if (frame.local.contains(Opcodes.UNINITIALIZED_THIS)) {
        return false;
      }
    }
    return body.method.tryCatchBlocks.isEmpty();
  }

  /**
   * Returns the index of a call that straight code leads to, or -1. With no NEW before it, only
   * {@code this} can be its object. Most constructors are like that, and analysis is slow.
   */
  private static int plainDelegation(AbstractInsnNode[] nodes) {
    for (int i = 0; i < nodes.length; i++) {
      int opcode = nodes[i].getOpcode();
      if (opcode == Opcodes.INVOKESPECIAL && ((MethodInsnNode) nodes[i]).name.equals("<init>")) {
        return i;
      }
      if (nodes[i] instanceof JumpInsnNode
          || (opcode >= Opcodes.RET && opcode <= Opcodes.RETURN)
          || opcode == Opcodes.ATHROW
          || opcode == Opcodes.NEW) {
        break;
      }
    }
    return -1;
  }

  private void analyze(String owner, MethodNode constructor, AbstractInsnNode[] nodes)
      throws AnalyzerException {
    Edges edges = new Edges(nodes.length);
    Frame<BasicValue>[] frames = edges.analyze(owner, constructor);
    BitSet delegations = new BitSet();
    for (int i = 0; i < nodes.length; i++) {
      delegations.set(i, frames[i] != null && initializesThis(nodes[i], frames[i]));
    }
    BitSet before = new BitSet();
    edges.reach(0, delegations, before);
    BitSet after = new BitSet();
    for (int i = delegations.nextSetBit(0); i >= 0; i = delegations.nextSetBit(i + 1)) {
      edges.reach(i + 1, new BitSet(), after);
    }
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i].getOpcode() >= 0) {
        Phase phase =
            before.get(i) == after.get(i)
                ? Phase.NEITHER
                : before.get(i) ? Phase.BEFORE : Phase.AFTER;
        phases.put(nodes[i], delegations.get(i) ? Phase.DELEGATION : phase);
      }
    }
  }

  private static boolean initializesThis(AbstractInsnNode node, Frame<BasicValue> frame) {
    if (node.getOpcode() != Opcodes.INVOKESPECIAL) {
      return false;
    }
    MethodInsnNode call = (MethodInsnNode) node;
    int receiver = frame.getStackSize() - 1 - Type.getArgumentCount(call.desc);
    return call.name.equals("<init>") && frame.getStack(receiver) == THIS;
  }

  private static final class Edges extends Analyzer<BasicValue> {
    private final List<Set<Integer>> successors = new ArrayList<>();

    Edges(int size) {
      super(
          new BasicInterpreter(Opcodes.ASM9) {
            @Override
            public BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
              return local == 0 ? THIS : super.newParameterValue(isInstanceMethod, local, type);
            }
          });
      for (int i = 0; i < size; i++) {
        successors.add(new HashSet<>(2));
      }
    }

    @Override
    protected void newControlFlowEdge(int from, int to) {
      successors.get(from).add(to);
    }

    @Override
    protected boolean newControlFlowExceptionEdge(int from, int to) {
      successors.get(from).add(to);
      return true;
    }

    void reach(int start, BitSet stops, BitSet reached) {
      ArrayDeque<Integer> open = new ArrayDeque<>(Collections.singleton(start));
      while (!open.isEmpty()) {
        int at = open.pop();
        if (!reached.get(at)) {
          reached.set(at);
          if (!stops.get(at)) {
            open.addAll(successors.get(at));
          }
        }
      }
    }
  }
}
