package io.tracer.agent.weave;

import io.tracer.agent.boot.JmsHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.inspect.FrameTypes;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Puts the hooks of {@link HandOffSites} into one method, whose frames are expanded. */
final class HandOffSiteWeaver implements Opcodes {
  private static final String HOOKS = Type.getInternalName(TaskHooks.class);
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final Object[] THROWN = {"java/lang/Throwable"};

  private final HandOffSites sites;
  private final String className;
  private final MethodNode method;
  private final boolean hasFrames;

  /** The first local that the method does not use. */
  private final int spare;

  HandOffSiteWeaver(HandOffSites sites, String className, MethodNode method, boolean hasFrames) {
    this.sites = sites;
    this.className = className;
    this.method = method;
    this.hasFrames = hasFrames;

    this.spare = method.maxLocals;
  }

  /** Takes a number that no other method has. */
  void weave(int methodNumber) {
    Map<AbstractInsnNode, FrameNode> frames =
        hasFrames ? CallFrames.of(className, method) : Collections.emptyMap();
    String caller = className.replace('/', '.');
    for (AbstractInsnNode node : method.instructions.toArray()) {
      if (node.getOpcode() == INVOKEINTERFACE || node.getOpcode() == INVOKEVIRTUAL) {
        MethodInsnNode call = (MethodInsnNode) node;
        HandOffSites.Site site = sites.siteOf(caller, call.owner, call.name, call.desc);
        if (site == HandOffSites.Site.EXECUTES) {
          method.instructions.insertBefore(call, new InsnNode(DUP2));
          method.instructions.insertBefore(
              call, hook("givenIfToLambda", "(" + OBJECT + OBJECT + ")V"));
        } else if (site != HandOffSites.Site.NONE && (!hasFrames || frames.containsKey(call))) {
          surround(call, site, frames.get(call));
        }
      }
    }
    int parameter = sites.taskParameter(method.access, method.name, method.desc);
    if (parameter != ExecutorMethods.NONE) {
      announce(parameter, methodNumber);
    }
    method.maxStack += 3;
  }

  /**
   * Makes a call one run. The handler stands right at the call, so that what it throws on reaches
   * the method's own handlers. The receiver stays on the stack, since a null pointer's message says
   * where it came from.
   */
  private void surround(MethodInsnNode call, HandOffSites.Site site, @Nullable FrameNode before) {
    Type[] arguments = Type.getArgumentTypes(call.desc);
    InsnList head = new InsnList();
    int[] slots = new int[arguments.length];
    int next = spare + 1;
    for (int i = arguments.length - 1; i >= 0; i--) {
      slots[i] = next;
      next += arguments[i].getSize();
      head.add(new VarInsnNode(arguments[i].getOpcode(ISTORE), slots[i]));
    }
    method.maxLocals = Math.max(method.maxLocals, next);
    boolean delivers = site == HandOffSites.Site.DELIVERS;
    head.add(delivers ? new VarInsnNode(ALOAD, slots[0]) : new InsnNode(DUP));
    head.add(
        delivers
            ? jmsHook("delivers", "(" + OBJECT + ")I")
            : hook(site == HandOffSites.Site.RUNS ? "runs" : "signalled", "(" + OBJECT + ")I"));
    head.add(new VarInsnNode(ISTORE, spare));
    for (int i = 0; i < arguments.length; i++) {
      head.add(new VarInsnNode(arguments[i].getOpcode(ILOAD), slots[i]));
    }
    TryCatchBlockNode around =
        new TryCatchBlockNode(new LabelNode(), new LabelNode(), new LabelNode(), null);
    head.add(around.start);
    method.instructions.insertBefore(call, head);

    LabelNode returned = new LabelNode();
    InsnList tail = new InsnList();
    tail.add(around.end);
    tail.add(new JumpInsnNode(GOTO, returned));
    tail.add(around.handler);
    if (before != null) {
      tail.add(frame(withToken(before.local), THROWN));
    }
    endRun(tail, delivers, DUP);
    tail.add(new InsnNode(ATHROW));
    tail.add(returned);
    if (before != null) {
      tail.add(
          frame(
              withToken(before.local),
              before.stack.subList(0, before.stack.size() - arguments.length - 1).toArray()));
    }
    endRun(tail, delivers, ACONST_NULL);
    method.instructions.insert(call, tail);
    method.tryCatchBlocks.add(0, around);
  }

  /** {@code pushFailure} is the instruction that gives what the call has thrown, if anything. */
  private void endRun(InsnList code, boolean delivers, int pushFailure) {
    if (delivers) {
      code.add(new InsnNode(pushFailure));
    }
    code.add(new VarInsnNode(ILOAD, spare));
    code.add(delivers ? jmsHook("delivered", "(Ljava/lang/Throwable;I)V") : hook("ran", "(I)V"));
  }

  /** Tells of the task at the method's start, and takes that back if the method throws. */
  private void announce(int parameter, int methodNumber) {
    boolean isStatic = (method.access & ACC_STATIC) != 0;
    int slot = isStatic ? 0 : 1;
    Type[] parameters = Type.getArgumentTypes(method.desc);
    for (int i = 0; i < parameter; i++) {
      slot += parameters[i].getSize();
    }
    TryCatchBlockNode around =
        new TryCatchBlockNode(new LabelNode(), new LabelNode(), new LabelNode(), null);
    InsnList head = new InsnList();
    head.add(isStatic ? new InsnNode(ACONST_NULL) : new VarInsnNode(ALOAD, 0));
    head.add(new VarInsnNode(ALOAD, slot));
    head.add(new LdcInsnNode(methodNumber));
    head.add(hook("given", "(" + OBJECT + OBJECT + "I)V"));
    head.add(around.start);
    method.instructions.insert(head);
    method.instructions.add(around.end);
    method.instructions.add(around.handler);
    if (hasFrames) {
      method.instructions.add(frame(new Object[0], THROWN));
    }
    method.instructions.add(new LdcInsnNode(methodNumber));
    method.instructions.add(hook("refused", "(I)V"));
    method.instructions.add(new InsnNode(ATHROW));
    method.tryCatchBlocks.add(around);
  }

  private Object[] withToken(List<Object> locals) {
    List<Object> all = FrameTypes.padded(locals, spare);
    all.add(INTEGER);
    return all.toArray();
  }

  private static FrameNode frame(Object[] locals, Object[] stack) {
    return new FrameNode(F_NEW, locals.length, locals, stack.length, stack);
  }

  private static MethodInsnNode hook(String name, String descriptor) {
    return new MethodInsnNode(INVOKESTATIC, HOOKS, name, descriptor, false);
  }

  private static MethodInsnNode jmsHook(String name, String descriptor) {
    return new MethodInsnNode(
        INVOKESTATIC, Type.getInternalName(JmsHooks.class), name, descriptor, false);
  }
}
