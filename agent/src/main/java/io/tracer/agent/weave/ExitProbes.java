package io.tracer.agent.weave;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.inspect.FrameTypes;
import io.tracer.agent.weave.ConstructorFlow.Phase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Records returns and exceptions that leave the method. Should such a probe overflow the stack, the
 * method still ends as it would have.
 */
final class ExitProbes {
  private final Body body;
  private final MethodNode method;
  private final Locals locals;
  private final Features features;
  private final Type result;

  /** Whether its end waits for a hook, which may give it attributes. */
  private final boolean isDescribed;

  private @Nullable LabelNode returnGuard;

  ExitProbes(Body body, Locals locals, Features features, boolean isDescribed) {
    this.isDescribed = isDescribed;
    this.body = body;
    this.method = body.method;
    this.locals = locals;
    this.features = features;
    this.result = Type.getReturnType(method.desc);
  }

  void insertAtReturns() {
    for (int i = 0; i < body.instructions.size(); i++) {
      AbstractInsnNode node = body.instructions.get(i);
      if (node.getOpcode() >= Opcodes.IRETURN && node.getOpcode() <= Opcodes.RETURN) {
        body.insertBefore(node, beforeReturn(body.line(i)));
      }
    }
  }

  /** Returns the handlers. Call last: they also cover the probes that are there by then. */
  List<LabelNode> coverWithHandlers(@Nullable ConstructorFlow constructor) {
    LabelNode beforeSuper = null;
    LabelNode afterSuper = null;
    LabelNode end = new LabelNode();
    method.instructions.add(end);
    // Backwards, since inserted code is in the phase of the next original instruction.
    Phase phase = constructor == null ? Phase.AFTER : Phase.NEITHER;
    AbstractInsnNode node = constructor == null ? null : end.getPrevious();
    while (true) {
      Phase found = node == null ? null : requireNonNull(constructor).phaseOf(node);
      if (found == null && phase == Phase.DELEGATION) {
        found = Phase.BEFORE;
      }
      if (node == null || (found != null && found != phase) || phase == Phase.DELEGATION) {
        LabelNode start = new LabelNode();
        if (node == null) {
          method.instructions.insert(start);
        } else {
          method.instructions.insert(node, start);
        }
        if (phase == Phase.BEFORE && hasCode(start, end)) {
          beforeSuper = cover(start, end, beforeSuper);
        } else if (phase == Phase.AFTER && hasCode(start, end)) {
          afterSuper = cover(start, end, afterSuper);
        }
        end = start;
        phase = found == null ? phase : found;
      }
      if (node == null) {
        break;
      }
      node = node.getPrevious();
    }
    List<LabelNode> handlers = new ArrayList<>();
    if (beforeSuper != null) {
      appendHandler(beforeSuper, true);
      handlers.add(beforeSuper);
    }
    if (afterSuper != null) {
      appendHandler(afterSuper, false);
      handlers.add(afterSuper);
    }
    appendReturnGuard();
    return handlers;
  }

  private static boolean hasCode(LabelNode start, LabelNode end) {
    return Body.real(start) != Body.real(end);
  }

  private LabelNode cover(LabelNode start, LabelNode end, @Nullable LabelNode known) {
    LabelNode handler = known == null ? new LabelNode() : known;
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handler, null));
    return handler;
  }

  private InsnList beforeReturn(int line) {
    ProbeCode code = new ProbeCode(locals);
    // Without frames, a shared guard would make the verifier merge, and load, unrelated classes.
    boolean guarded = features.details && locals.hasFrames;
    boolean keepsResult = result.getSize() > 0 && (guarded || features.values);
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    if (keepsResult) {
      code.store(result, locals.firstTemporary);
    }
    code.add(start);
    if (keepsResult && features.values) {
      code.value(result, locals.firstTemporary);
    }
    code.probe().depth().push(line).call(isDescribed ? "exitHooked" : "exit", "(II)V").add(end);
    if (keepsResult) {
      code.load(result, locals.firstTemporary);
    }
    if (guarded) {
      returnGuard = returnGuard == null ? new LabelNode() : returnGuard;
      method.tryCatchBlocks.add(
          0, new TryCatchBlockNode(start, end, returnGuard, ProbeCode.EXHAUSTION));
    }
    return code.list;
  }

  private void appendReturnGuard() {
    if (returnGuard == null) {
      return;
    }
    boolean hasResult = result.getSize() > 0;
    ProbeCode code = new ProbeCode(locals).add(returnGuard);
    code.frame(
        locals.probesOnly(false), hasResult ? FrameTypes.of(result) : null, ProbeCode.THROWABLE);
    code.op(Opcodes.POP).countMissed();
    if (hasResult) {
      code.load(result, locals.firstTemporary);
    }
    method.instructions.add(code.op(result.getOpcode(Opcodes.IRETURN)).list);
  }

  /** A throw that goes unrecorded needs no count: the writer infers it from the next depth. */
  private void appendHandler(LabelNode handler, boolean beforeSuper) {
    int exception = locals.firstTemporary;
    List<Object> slots = locals.probesOnly(beforeSuper);
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    LabelNode overflowed = new LabelNode();
    ProbeCode code = new ProbeCode(locals).add(handler).frame(slots, null, ProbeCode.THROWABLE);
    code.store(ProbeCode.OBJECT, exception).add(start);
    code.probe().load(ProbeCode.OBJECT, exception).depth().load(Type.INT_TYPE, locals.line);
    code.call(isDescribed ? "threwHooked" : "threw", "(Ljava/lang/Object;II)V").add(end);
    code.load(ProbeCode.OBJECT, exception).op(Opcodes.ATHROW);
    code.add(overflowed).frame(slots, ProbeCode.THROWABLE, ProbeCode.THROWABLE);
    code.load(ProbeCode.OBJECT, exception).op(Opcodes.ATHROW);
    method.instructions.add(code.list);
    method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, overflowed, ProbeCode.EXHAUSTION));
  }
}
