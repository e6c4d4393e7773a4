package io.tracer.agent.weave;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Tells the catch blocks that a programmer wrote from the handlers that a compiler added. */
final class Handlers {
  /** The most instructions in a handler that closes a resource. */
  private static final int RESOURCE_HANDLER_LENGTH = 14;

  /** The first instruction of each catch block, with the types that it declares. */
  final Map<AbstractInsnNode, List<String>> catchBlocks = new LinkedHashMap<>();

  /** The first instruction of every handler. */
  final Set<AbstractInsnNode> entries = new HashSet<>();

  /** The locals in which added handlers keep the exception that they throw again. */
  final List<Integer> rethrowSlots = new ArrayList<>();

  private final Body body;
  private final Set<AbstractInsnNode> added = new HashSet<>();

  Handlers(Body body, boolean generatedClass) {
    this.body = body;
    for (TryCatchBlockNode block : body.method.tryCatchBlocks) {
      AbstractInsnNode entry = Body.real(block.handler);
      if (entry != null) {
        entries.add(entry);
        if (block.type == null || generatedClass || body.isJumpTarget(entry)) {
          added.add(entry);
        } else if (!isNamed(entry)) {
          findAdded(entry, block.type);
        }
      }
    }
    for (TryCatchBlockNode block : body.method.tryCatchBlocks) {
      AbstractInsnNode entry = Body.real(block.handler);
      if (entry == null) {
        continue;
      }
      if (!added.contains(entry)) {
        catchBlocks.putIfAbsent(entry, new ArrayList<>());
        List<String> types = requireNonNull(catchBlocks.get(entry));
        if (!types.contains(block.type)) {
          types.add(block.type);
        }
      } else if (keepsException(entry) && !rethrowSlots.contains(slot(entry))) {
        rethrowSlots.add(slot(entry));
      }
    }
  }

  /** Tells whether this starts an added handler that puts the exception in a local. */
  boolean keepsException(AbstractInsnNode instruction) {
    return instruction.getOpcode() == Opcodes.ASTORE && added.contains(instruction);
  }

  private void findAdded(AbstractInsnNode entry, String type) {
    String method = body.method.name;
    boolean isAdded;
    if (type.equals(ProbeCode.THROWABLE)) {
      isAdded =
          closesResource(entry)
              || addsSuppressed(entry)
              || notesPrimaryFailure(entry)
              || wrapsPatternFailure(entry);
    } else if (type.equals("java/lang/NoSuchFieldError")) {
      isAdded =
          method.startsWith("$SWITCH_TABLE$") || (method.equals("<clinit>") && fillsSwitchMap());
    } else {
      isAdded = method.equals("class$"); // How Foo.class was compiled before Java 5.
    }
    if (isAdded) {
      added.add(entry);
    }
  }

  /** With debug information, a programmer's exception has a name. */
  private boolean isNamed(AbstractInsnNode entry) {
    if (entry.getOpcode() == Opcodes.ASTORE && body.method.localVariables != null) {
      for (LocalVariableNode variable : body.method.localVariables) {
        if (variable.index == slot(entry) && Body.real(variable.start) == next(entry)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Try-with-resources from javac 11 on: close, add any failure as suppressed, throw again. */
  private static boolean closesResource(AbstractInsnNode entry) {
    boolean closes = false;
    boolean suppresses = false;
    AbstractInsnNode at = entry;
    for (int i = 0; at != null && i < RESOURCE_HANDLER_LENGTH; i++, at = next(at)) {
      if (at.getOpcode() == Opcodes.ATHROW) {
        return closes && suppresses;
      }
      closes |= calls(at, "close");
      suppresses |= addsSuppressed(at);
    }
    return false;
  }

  /** The handler for a failed close, in every version of javac. */
  private static boolean addsSuppressed(AbstractInsnNode entry) {
    AbstractInsnNode call = after(entry, Opcodes.ASTORE, Opcodes.ALOAD, Opcodes.ALOAD);
    return call != null && calls(call, "addSuppressed");
  }

  /** Try-with-resources in javac 7 to 10, and Kotlin's {@code use}. */
  private static boolean notesPrimaryFailure(AbstractInsnNode entry) {
    AbstractInsnNode last =
        after(entry, Opcodes.ASTORE, Opcodes.ALOAD, Opcodes.ASTORE, Opcodes.ALOAD);
    return last != null && last.getOpcode() == Opcodes.ATHROW;
  }

  private static boolean wrapsPatternFailure(AbstractInsnNode entry) {
    AbstractInsnNode creation = after(entry, Opcodes.ASTORE);
    return creation instanceof TypeInsnNode
        && ((TypeInsnNode) creation).desc.equals("java/lang/MatchException");
  }

  private boolean fillsSwitchMap() {
    for (AbstractInsnNode node : body.instructions) {
      if (node instanceof FieldInsnNode) {
        String field = ((FieldInsnNode) node).name;
        if (field.startsWith("$SwitchMap$") || field.startsWith("$EnumSwitchMapping$")) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the instruction that follows these opcodes, or null if they are not there. */
  private static @Nullable AbstractInsnNode after(AbstractInsnNode first, int... opcodes) {
    AbstractInsnNode at = first;
    for (int opcode : opcodes) {
      at = at != null && at.getOpcode() == opcode ? next(at) : null;
    }
    return at;
  }

  private static boolean calls(AbstractInsnNode node, String name) {
    return node instanceof MethodInsnNode && ((MethodInsnNode) node).name.equals(name);
  }

  private static @Nullable AbstractInsnNode next(AbstractInsnNode node) {
    return Body.real(node.getNext());
  }

  static int slot(AbstractInsnNode loadOrStore) {
    return ((VarInsnNode) loadOrStore).var;
  }
}
