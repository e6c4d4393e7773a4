package io.tracer.agent.advice;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.inspect.FrameTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts one template around a method whose frames are expanded. The method's locals keep their
 * slots. After them come those of the {@link AdviceInputs}, and then the template's.
 */
final class AdviceSplicer implements Opcodes {
  /** Filling an array of all arguments takes this much more of the stack than one value. */
  private static final int STACK_FOR_INPUTS = 4;

  private final HookedClass type;
  private final MethodNode method;
  private final Type result;
  private final boolean isConstructor;
  private final Type entered;
  private final MethodNode advice;
  private final AdviceInputs inputs;

  AdviceSplicer(HookedClass type, MethodNode method, AdviceTemplate template, Hook hook) {
    this.type = type;
    this.method = method;
    this.result = Type.getReturnType(method.desc);
    this.isConstructor = method.name.equals("<init>");
    this.entered = template.entered;
    this.advice = template.copy();
    this.inputs = new AdviceInputs(type, method, hook);
  }

  void splice() {
    AbstractInsnNode body = advice.instructions.getFirst();
    while (!AdviceTemplate.isBody(body)) {
      body = body.getNext();
    }
    boolean hasExit = body.getNext().getOpcode() != RETURN;
    if (hasExit && result.getSize() > 0) {
      inputs.resultSlot();
    }
    refuseHandlerAroundSuper(body);
    fitTemplate(body, hasExit);
    if (hasExit) {
      leadReturnsToEnd();
    }
    advice.instructions.insert(inputs.prologue);
    moveFirstLineToStart();
    // The advice may end with a frame and the body begin with one, which cannot share an offset.
    advice.instructions.insertBefore(body, new InsnNode(NOP));
    advice.instructions.insertBefore(body, method.instructions);
    advice.instructions.remove(body);
    method.instructions.add(advice.instructions);
    method.tryCatchBlocks.addAll(advice.tryCatchBlocks);
    method.maxLocals = inputs.firstFreeSlot() + advice.maxLocals;
    method.maxStack = Math.max(method.maxStack, advice.maxStack + STACK_FOR_INPUTS);
  }

  private void refuseHandlerAroundSuper(AbstractInsnNode body) {
    InsnList code = advice.instructions;
    for (TryCatchBlockNode block : advice.tryCatchBlocks) {
      if (isConstructor
          && code.indexOf(block.start) < code.indexOf(body)
          && code.indexOf(body) < code.indexOf(block.end)) {
        throw new IllegalStateException("advice cannot see a constructor throw");
      }
    }
  }

  private void fitTemplate(AbstractInsnNode body, boolean hasExit) {
    InsnList code = advice.instructions;
    AbstractInsnNode[] nodes = code.toArray();
    int bodyIndex = code.indexOf(body);
    for (int i = 0; i < nodes.length; i++) {
      AdviceInput input = AdviceInput.readBy(nodes[i]);
      if (input != null) {
        code.insertBefore(nodes[i], inputs.read(input, (FieldInsnNode) nodes[i], i > bodyIndex));
        code.remove(nodes[i]);
      }
    }
    // Only now is it known how many locals the inputs need.
    for (int i = 0; i < nodes.length; i++) {
      AbstractInsnNode node = nodes[i];
      if (node instanceof VarInsnNode) {
        ((VarInsnNode) node).var += inputs.firstFreeSlot();
      } else if (node instanceof IincInsnNode) {
        ((IincInsnNode) node).var += inputs.firstFreeSlot();
      } else if (node instanceof FrameNode && !type.hasFrames) {
        code.remove(node);
      } else if (node instanceof FrameNode) {
        FrameNode frame = (FrameNode) node;
        frame.local =
            locals(i < bodyIndex ? localsAtStart() : Collections.emptyList(), frame.local);
      } else if (node.getOpcode() == RETURN && !hasExit) {
        code.remove(node);
      } else if (node.getOpcode() == RETURN && result.getSize() > 0) {
        code.insertBefore(node, new VarInsnNode(result.getOpcode(ILOAD), inputs.resultSlot()));
        code.set(node, new InsnNode(result.getOpcode(IRETURN)));
      }
    }
  }

  private void leadReturnsToEnd() {
    List<Object> kept =
        entered.getSize() == 0
            ? Collections.emptyList()
            : Collections.singletonList(FrameTypes.of(entered));
    Map<AbstractInsnNode, List<Integer>> stacks = ReturnStacks.of(type, method);
    AbstractInsnNode[] nodes = method.instructions.toArray();
    LabelNode end = new LabelNode();
    for (int i = 0; i < nodes.length; i++) {
      if (nodes[i] instanceof FrameNode) {
        FrameNode frame = (FrameNode) nodes[i];
        frame.local = locals(frame.local, kept);
      } else if (ReturnStacks.isReturn(nodes[i])) {
        method.instructions.insertBefore(
            nodes[i], emptyStack(stacks.getOrDefault(nodes[i], Collections.emptyList())));
        method.instructions.set(nodes[i], new JumpInsnNode(GOTO, end));
      }
    }
    method.instructions.add(end);
    if (type.hasFrames) {
      Object[] locals = locals(Collections.emptyList(), kept).toArray();
      method.instructions.add(new FrameNode(F_NEW, locals.length, locals, 0, new Object[0]));
    }
    method.instructions.add(new InsnNode(NOP));
  }

  /** A return may leave more on the stack than its value, but a jump must match its target. */
  private InsnList emptyStack(List<Integer> sizes) {
    InsnList code = new InsnList();
    int values = sizes.size();
    if (result.getSize() > 0) {
      code.add(new VarInsnNode(result.getOpcode(ISTORE), inputs.resultSlot()));
      values--;
    }
    while (values > 0) {
      code.add(new InsnNode(sizes.get(--values) == 2 ? POP2 : POP));
    }
    return code;
  }

  /** Then a stack trace from inside the advice has a line, and a breakpoint still stops once. */
  private void moveFirstLineToStart() {
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode) {
        LabelNode start = new LabelNode();
        advice.instructions.insert(start);
        ((LineNumberNode) node).start = start;
        return;
      }
    }
  }

  private List<Object> locals(List<Object> ofMethod, List<Object> ofTemplate) {
    List<Object> all = FrameTypes.padded(ofMethod, method.maxLocals);
    all.addAll(inputs.addedLocals(ofMethod.contains(UNINITIALIZED_THIS)));
    all.addAll(ofTemplate);
    return all;
  }

  private List<Object> localsAtStart() {
    List<Object> locals = new ArrayList<>();
    if ((method.access & ACC_STATIC) == 0) {
      locals.add(isConstructor ? UNINITIALIZED_THIS : type.name);
    }
    for (Type parameter : Type.getArgumentTypes(method.desc)) {
      locals.add(FrameTypes.of(parameter));
    }
    return locals;
  }
}
