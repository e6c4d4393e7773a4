package io.tracer.agent.weave;

import io.tracer.agent.catalog.CatchBlock;
import io.tracer.agent.catalog.TracedMethod;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * Records the start of each catch block. If the probe overflows the stack, the block still runs.
 */
final class CatchProbes {
  private final Body body;
  private final Locals locals;
  private final TracedMethod traced;

  CatchProbes(Body body, Locals locals, TracedMethod traced) {
    this.body = body;
    this.locals = locals;
    this.traced = traced;
  }

  void insert(Map<AbstractInsnNode, List<String>> catchBlocks) {
    for (int i = 0; i < body.instructions.size() && !catchBlocks.isEmpty(); i++) {
      AbstractInsnNode entry = body.instructions.get(i);
      List<String> types = catchBlocks.get(entry);
      if (types != null) {
        int first = traced.catchBlocks.size();
        for (int type = 0; type < types.size(); type++) {
          traced.catchBlocks.add(
              new CatchBlock(types.get(type), body.line(i), type < types.size() - 1));
        }
        body.insertBefore(entry, probe(frameAt(entry), first));
      }
    }
  }

  private InsnList probe(@Nullable FrameNode frame, int catchBlock) {
    int exception = locals.firstTemporary;
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    LabelNode overflowed = new LabelNode();
    LabelNode resume = new LabelNode();
    ProbeCode code = new ProbeCode(locals).store(ProbeCode.OBJECT, exception).add(start);
    code.probe().load(ProbeCode.OBJECT, exception).depth().push(catchBlock);
    code.call("caught", "(Ljava/lang/Object;II)V").add(end);
    code.add(new JumpInsnNode(Opcodes.GOTO, resume)).add(overflowed);
    if (frame != null) {
      code.frame(frame.local, frame.stack.get(0), ProbeCode.THROWABLE);
    }
    code.op(Opcodes.POP).countMissed().add(resume);
    if (frame != null) {
      code.frame(frame.local, frame.stack.get(0));
    }
    body.method.tryCatchBlocks.add(
        0, new TryCatchBlockNode(start, end, overflowed, ProbeCode.EXHAUSTION));
    return code.load(ProbeCode.OBJECT, exception).release(ProbeCode.OBJECT, exception).list;
  }

  private static @Nullable FrameNode frameAt(AbstractInsnNode instruction) {
    AbstractInsnNode node = instruction.getPrevious();
    while (node != null && node.getOpcode() < 0 && !(node instanceof FrameNode)) {
      node = node.getPrevious();
    }
    return node instanceof FrameNode ? (FrameNode) node : null;
  }
}
