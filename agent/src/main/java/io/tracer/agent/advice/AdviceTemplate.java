package io.tracer.agent.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/**
 * An advice class as Byte Buddy has wrapped it around a method that takes and returns nothing. One
 * call in its code stands for the hooked method's body, and {@link AdviceInput}s for what it reads.
 */
public final class AdviceTemplate {
  /** Follows the advice's name in that of its template. */
  public static final String SUFFIX = "$$Template";

  /** A template's two methods. The second keeps what the advice suppresses, to report it. */
  public static final String PLAIN = "plain";

  public static final String GUARDED = "guarded";

  /** The owner of the call that stands for the body. */
  public static final String BODY = "hooked/Body";

  /** What the enter advice returns. It lies in the first local, unless it is void. */
  final Type entered;

  private final MethodNode code;

  /** Renames the classes in {@code library}, a package with slashes, as a copy of it has them. */
  AdviceTemplate(byte[] classFile, boolean guarded, String library, String prefix) {
    ClassNode type = new ClassNode();
    ClassVisitor reading =
        prefix.isEmpty()
            ? type
            : new ClassRemapper(
                type,
                new Remapper(Opcodes.ASM9) {
                  @Override
                  public String map(String className) {
                    return className.startsWith(library) ? prefix.concat(className) : className;
                  }
                });
    new ClassReader(classFile).accept(reading, ClassReader.EXPAND_FRAMES | ClassReader.SKIP_DEBUG);
    code = type.methods.get(guarded ? 1 : 0);
    entered = type.fields.isEmpty() ? Type.VOID_TYPE : Type.getType(type.fields.get(0).desc);
  }

  static boolean isBody(AbstractInsnNode node) {
    return node instanceof MethodInsnNode && ((MethodInsnNode) node).owner.equals(BODY);
  }

  /** Returns code that the caller may change. Several threads may call this at once. */
  MethodNode copy() {
    Map<LabelNode, LabelNode> labels = new HashMap<>();
    List<AbstractInsnNode> nodes = new ArrayList<>();
    for (AbstractInsnNode node = code.instructions.getFirst();
        node != null;
        node = node.getNext()) {
      nodes.add(node);
      if (node instanceof LabelNode) {
        labels.put((LabelNode) node, new LabelNode());
      }
    }
    MethodNode copy = new MethodNode(Opcodes.ASM9, code.access, code.name, code.desc, null, null);
    for (AbstractInsnNode node : nodes) {
      copy.instructions.add(node.clone(labels));
    }
    for (TryCatchBlockNode block : code.tryCatchBlocks) {
      copy.tryCatchBlocks.add(
          new TryCatchBlockNode(
              requireNonNull(labels.get(block.start)),
              requireNonNull(labels.get(block.end)),
              requireNonNull(labels.get(block.handler)),
              block.type));
    }
    copy.maxLocals = code.maxLocals;
    copy.maxStack = code.maxStack;
    return copy;
  }
}
