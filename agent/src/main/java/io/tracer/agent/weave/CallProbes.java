package io.tracer.agent.weave;

import io.tracer.agent.catalog.CallSite;
import io.tracer.agent.catalog.TracedMethod;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Surrounds calls with probes: a constructor's call to {@code super()} or {@code this()} always,
 * and all others with {@code callsites}. Receivers and results are copied and left on the stack,
 * since null pointer messages describe where an operand came from.
 */
final class CallProbes {
  private final Body body;
  private final Locals locals;
  private final TracedMethod traced;
  private final Features features;
  private int temporarySlots;

  CallProbes(Body body, Locals locals, TracedMethod traced, Features features) {
    this.body = body;
    this.locals = locals;
    this.traced = traced;
    this.features = features;
  }

  int temporarySlots() {
    return temporarySlots;
  }

  void insert(@Nullable ConstructorFlow constructor) {
    for (int i = 0; i < body.instructions.size(); i++) {
      AbstractInsnNode node = body.instructions.get(i);
      boolean delegates =
          constructor != null && constructor.phaseOf(node) == ConstructorFlow.Phase.DELEGATION;
      if (delegates || (features.callSites && node instanceof MethodInsnNode)) {
        surround((MethodInsnNode) node, body.line(i), delegates);
      }
    }
  }

  private void surround(MethodInsnNode call, int line, boolean delegates) {
    int site = traced.sites.size();
    boolean canCallBackOrThrow = delegates && !call.owner.equals("java/lang/Object");
    if (features.callSites || canCallBackOrThrow) {
      traced.sites.add(new CallSite(call.owner, call.name, call.desc, line));
    }
    ProbeCode before = new ProbeCode(locals);
    ProbeCode after = new ProbeCode(locals);
    if (features.callSites) {
      calling(before, call, site);
    }
    if (canCallBackOrThrow) {
      before.probe().depth().push(site).call("delegating", "(II)V");
    }
    if (delegates) {
      after.probe();
      after.add(
          features.objects
              ? new VarInsnNode(Opcodes.ALOAD, locals.self)
              : new InsnNode(Opcodes.ACONST_NULL));
      after.depth().call("constructed", "(Ljava/lang/Object;I)V");
      after.push(0).store(Type.INT_TYPE, locals.self); // Or the copy would keep the object alive.
    }
    if (features.callSites) {
      returning(after, Type.getReturnType(call.desc), site);
    }
    body.insertBefore(call, before.list);
    body.insertAfter(call, after.list);
  }

  private void calling(ProbeCode code, MethodInsnNode call, int site) {
    boolean hasReceiver =
        features.objects && call.getOpcode() != Opcodes.INVOKESTATIC && !call.name.equals("<init>");
    Type[] arguments =
        hasReceiver || features.values ? Type.getArgumentTypes(call.desc) : new Type[0];
    int slot = locals.firstTemporary;
    for (Type argument : arguments) {
      slot += argument.getSize();
    }
    temporarySlots = Math.max(temporarySlots, slot - locals.firstTemporary);
    for (int i = arguments.length - 1; i >= 0; i--) {
      slot -= arguments[i].getSize();
      code.store(arguments[i], slot);
    }
    if (features.values) {
      code.values(arguments, slot);
    }
    if (hasReceiver) {
      code.op(Opcodes.DUP).probe().op(Opcodes.SWAP);
    } else {
      code.probe().op(Opcodes.ACONST_NULL);
    }
    code.depth().push(site).call("calling", "(Ljava/lang/Object;II)V");
    for (Type argument : arguments) {
      code.load(argument, slot).release(argument, slot);
      slot += argument.getSize();
    }
  }

  private void returning(ProbeCode code, Type result, int site) {
    if (features.values && result.getSize() > 0) {
      code.op(result.getSize() == 1 ? Opcodes.DUP : Opcodes.DUP2)
          .store(result, locals.firstTemporary);
      code.value(result, locals.firstTemporary).release(result, locals.firstTemporary);
    }
    code.probe().depth().push(site).call("returning", "(II)V");
  }
}
