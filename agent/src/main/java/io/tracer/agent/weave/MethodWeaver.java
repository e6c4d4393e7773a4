package io.tracer.agent.weave;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.scope.SelectedMethod;
import io.tracer.model.internal.facts.MethodFacts;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Adds the probes to one method. Existing stack map frames are patched, never computed anew. */
final class MethodWeaver {
  private final MethodNode method;
  private final Features features;
  private final Body body;
  private final @Nullable ConstructorFlow constructor;

  /** What stays before all probes; see {@link PlainBeginning}. */
  private final InsnList beginning;

  private final Handlers handlers;
  private final Locals locals;
  private final TracedMethod traced;

  MethodWeaver(
      TracedClass owner, boolean hasFrames, boolean generated, MethodNode method, Features features)
      throws AnalyzerException {
    this.method = method;
    this.features = features;
    AbstractInsnNode plainSuper = PlainBeginning.endIn(method, features);
    this.body = new Body(method, plainSuper);
    this.beginning = PlainBeginning.detach(method, plainSuper);
    this.constructor =
        method.name.equals("<init>") && plainSuper == null
            ? new ConstructorFlow(owner.name, body)
            : null;
    this.handlers = new Handlers(body, generated);
    boolean tracksLines = features.details && body.hasSeveralLines;
    this.locals =
        new Locals(
            method, constructor != null, hasFrames, tracksLines ? handlers.rethrowSlots.size() : 0);
    this.traced =
        TracedMethod.register(owner, method.name, method.desc, body.firstLine, features.values);
  }

  /** {@code facts} are the selected method's, with what its code shows. */
  void weave(SelectedMethod selected, MethodFacts facts) {
    traced.facts = facts;
    traced.roles = selected.roles;
    boolean isDescribed = selected.isDescribed && !method.name.equals("<init>");
    body.separateNewLabels();
    for (FrameNode frame : body.frames) {
      locals.patch(frame);
    }
    // At one instruction, code runs in the order in which these steps insert it.
    if (features.details) {
      new CatchProbes(body, locals, traced).insert(handlers.catchBlocks);
    }
    if (features.details && body.hasSeveralLines) {
      new LineTracking(body, locals, handlers).insert();
    }
    CallProbes calls = new CallProbes(body, locals, traced, features);
    calls.insert(constructor);
    ExitProbes exits = new ExitProbes(body, locals, features, isDescribed);
    exits.insertAtReturns();
    List<LabelNode> exitHandlers = exits.coverWithHandlers(constructor);
    if (!locals.hasFrames) {
      method.instructions.insert(new ReusedSlots(body, locals, constructor).hideFrom(exitHandlers));
    }
    method.instructions.insert(entry(isDescribed));
    method.instructions.insert(beginning);
    if (locals.hasFrames) {
      StackMaps.compress(method);
    }
    method.maxStack += ProbeCode.MAX_STACK;
    method.maxLocals = locals.firstTemporary + Math.max(2, calls.temporarySlots());
    if (method.maxLocals > 0xffff || method.maxStack > 0xffff) {
      throw new MethodTooLargeException(traced.owner.name, method.name, method.desc, 0);
    }
    if (selected.rolesWhenNested != null) {
      traced.whenNested = traced.copyWith(selected.rolesWhenNested);
    }
  }

  private InsnList entry(boolean isDescribed) {
    ProbeCode code = new ProbeCode(locals);
    if (body.firstLine > 0 && beginning.size() == 0) {
      LabelNode start = new LabelNode();
      code.add(start).add(new LineNumberNode(body.firstLine, start));
    }
    // The JVM ignores the flags of an old class's initializer.
    boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0 || method.name.equals("<clinit>");
    code.fetchProbe().push(features.details ? body.firstLine : 0).store(Type.INT_TYPE, locals.line);
    for (int slot = locals.firstSavedLine; slot < locals.firstTemporary; slot++) {
      code.push(0).store(Type.INT_TYPE, slot);
    }
    if (features.values) {
      code.values(Type.getArgumentTypes(method.desc), isStatic ? 0 : 1);
    }
    if (constructor != null) {
      code.load(ProbeCode.OBJECT, 0).store(ProbeCode.OBJECT, locals.self);
      code.probe().push(traced.id).call("enterConstructor", "(I)I");
    } else if (isDescribed || beginning.size() > 0) {
      code.probe();
      code.add(
          features.objects && !isStatic
              ? new VarInsnNode(Opcodes.ALOAD, 0)
              : new InsnNode(Opcodes.ACONST_NULL));
      code.push(traced.id).call(isDescribed ? "enterHooked" : "enterNew", "(Ljava/lang/Object;I)I");
    } else if (features.objects && !isStatic) {
      code.probe()
          .load(ProbeCode.OBJECT, 0)
          .push(traced.id)
          .call("enter", "(Ljava/lang/Object;I)I");
    } else {
      code.probe().push(traced.id).call("enter", "(I)I");
    }
    return code.store(Type.INT_TYPE, locals.depth).list;
  }
}
