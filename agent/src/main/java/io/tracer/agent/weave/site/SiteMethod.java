package io.tracer.agent.weave.site;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.inspect.FrameTypes;
import java.util.ArrayList;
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
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method that gets hooks, with the ways to put them in. Its frames are expanded. */
final class SiteMethod implements Opcodes {
  static final String OBJECT = "Ljava/lang/Object;";
  static final String TWO_OBJECTS = OBJECT + OBJECT;
  static final String THROWABLE = "Ljava/lang/Throwable;";
  private static final String HOOKS_PREFIX =
      Type.getInternalName(SiteHooks.class).replace("SiteHooks", "");
  private static final Object[] THROWN = {"java/lang/Throwable"};

  /** With slashes. */
  final String className;

  final MethodNode node;

  /** No other method has it. */
  final int number;

  private final boolean hasFrames;

  /** The first local that neither the method nor {@link #enclose} uses. */
  private int spare;

  private @Nullable Map<AbstractInsnNode, FrameNode> frames;

  /** Code that runs when a call or a method ends. */
  interface Ending {
    /** The token is in its local. {@code pushThrown} gives what was thrown, or null. */
    void addTo(InsnList code, int token, int pushThrown);
  }

  SiteMethod(String className, MethodNode node, int number, boolean hasFrames) {
    this.className = className;
    this.node = node;
    this.number = number;
    this.hasFrames = hasFrames;
    this.spare = node.maxLocals;
    node.maxStack += 5;
  }

  static MethodInsnNode hook(Class<?> hooks, String name, String descriptor) {
    return new MethodInsnNode(INVOKESTATIC, Type.getInternalName(hooks), name, descriptor, false);
  }

  static MethodInsnNode hook(String name, String descriptor) {
    return hook(SiteHooks.class, name, descriptor);
  }

  static InsnList code(AbstractInsnNode... instructions) {
    InsnList code = new InsnList();
    for (AbstractInsnNode instruction : instructions) {
      code.add(instruction);
    }
    return code;
  }

  /** Returns an ending that gives the token, and if asked first what was thrown, to a hook. */
  static Ending endingIn(Class<?> hooks, String name, boolean takesThrown) {
    return new Ending() {
      @Override
      public void addTo(InsnList code, int token, int pushThrown) {
        if (takesThrown) {
          code.add(new InsnNode(pushThrown));
        }
        code.add(new VarInsnNode(ILOAD, token));
        code.add(hook(hooks, name, takesThrown ? "(" + THROWABLE + "I)V" : "(I)V"));
      }
    };
  }

  static boolean isReference(Type type) {
    return type.getSort() == Type.OBJECT;
  }

  /** No handler may cover the part of a constructor before {@code super()}. */
  static boolean canHaveHandlers(String methodName) {
    return !methodName.startsWith("<");
  }

  /** Returns the method's own calls, without those of probes and hooks. */
  List<MethodInsnNode> calls() {
    List<MethodInsnNode> calls = new ArrayList<>();
    for (AbstractInsnNode each : node.instructions) {
      if (each instanceof MethodInsnNode && !isOurs((MethodInsnNode) each)) {
        calls.add((MethodInsnNode) each);
      }
    }
    return calls;
  }

  static boolean isOurs(MethodInsnNode call) {
    return call.owner.startsWith(HOOKS_PREFIX);
  }

  /** Returns the local that holds a parameter as the method begins. */
  int slotOfParameter(int index) {
    int slot = (node.access & ACC_STATIC) != 0 ? 0 : 1;
    Type[] parameters = Type.getArgumentTypes(node.desc);
    for (int i = 0; i < index; i++) {
      slot += parameters[i].getSize();
    }
    return slot;
  }

  /**
   * Runs code at the method's start, which leaves a token, and more wherever it ends.
   *
   * @return the token's local
   */
  int enclose(InsnList beginning, Ending ending) {
    int token = spare++;
    reserve(spare);
    frames = null;
    for (AbstractInsnNode each : node.instructions.toArray()) {
      if (each instanceof FrameNode) {
        ((FrameNode) each).local = withToken(((FrameNode) each).local, token);
      } else if (each.getOpcode() >= IRETURN && each.getOpcode() <= RETURN) {
        InsnList code = new InsnList();
        ending.addTo(code, token, ACONST_NULL);
        node.instructions.insertBefore(each, code);
      }
    }
    beginning.add(new VarInsnNode(ISTORE, token));
    InsnList onThrow = new InsnList();
    ending.addTo(onThrow, token, DUP);
    cover(beginning, withToken(Collections.emptyList(), token), onThrow);
    return token;
  }

  /** Runs code at the method's start, and more if the method throws. */
  void cover(InsnList beginning, List<Object> handlersLocals, InsnList onThrow) {
    TryCatchBlockNode around = catchAll();
    beginning.add(around.start);
    node.instructions.insert(beginning);
    node.instructions.add(around.end);
    node.instructions.add(around.handler);
    if (hasFrames) {
      node.instructions.add(frame(handlersLocals, THROWN));
    }
    node.instructions.add(onThrow);
    node.instructions.add(new InsnNode(ATHROW));
    node.tryCatchBlocks.add(around);
  }

  /**
   * Inserts code that runs whenever the instruction is reached. Frames name an object under
   * construction by the label of its {@code new}, so such a one gets a label of its own.
   */
  void insertBefore(AbstractInsnNode instruction, InsnList code) {
    if (instruction.getOpcode() == NEW) {
      LabelNode own = new LabelNode();
      for (AbstractInsnNode at = instruction.getPrevious();
          at != null && at.getOpcode() < 0;
          at = at.getPrevious()) {
        for (AbstractInsnNode each : node.instructions) {
          if (each instanceof FrameNode && at instanceof LabelNode) {
            Collections.replaceAll(((FrameNode) each).local, at, own);
            Collections.replaceAll(((FrameNode) each).stack, at, own);
          }
        }
      }
      code.add(own);
    }
    node.instructions.insertBefore(instruction, code);
  }

  /**
   * Tells whether {@link #surround} works here. It does not among the arguments of a {@code new}.
   */
  boolean canSurround(MethodInsnNode call) {
    return canHaveHandlers(node.name) && (!hasFrames || frameBefore(call) != null);
  }

  /**
   * Runs code before a call, which leaves a token, and more when the call ends. The handler stands
   * right at the call, so that what it throws on reaches the method's own handlers.
   */
  void surround(MethodInsnNode call, Arguments arguments, InsnList beginning, Ending ending) {
    FrameNode before = hasFrames ? frameBefore(call) : null;
    int token = spare;
    TryCatchBlockNode around = catchAll();
    beginning.add(new VarInsnNode(ISTORE, token));
    arguments.insertAround(beginning);
    node.instructions.insertBefore(call, around.start);
    LabelNode returned = new LabelNode();
    InsnList tail = code(around.end, new JumpInsnNode(GOTO, returned), around.handler);
    if (before != null) {
      tail.add(frame(withToken(before.local, token), THROWN));
    }
    ending.addTo(tail, token, DUP);
    tail.add(new InsnNode(ATHROW));
    tail.add(returned);
    if (before != null) {
      int operands = arguments.types.length + (call.getOpcode() == INVOKESTATIC ? 0 : 1);
      List<Object> stack = new ArrayList<>(before.stack.subList(0, before.stack.size() - operands));
      Type result = Type.getReturnType(call.desc);
      if (result.getSize() > 0) {
        stack.add(FrameTypes.of(result));
      }
      tail.add(frame(withToken(before.local, token), stack.toArray()));
    }
    ending.addTo(tail, token, ACONST_NULL);

    node.instructions.insert(call, tail);
    node.tryCatchBlocks.add(0, around);
  }

  Arguments argumentsOf(MethodInsnNode call) {
    return new Arguments(call, Type.getArgumentTypes(call.desc));
  }

  /**
   * The operands of one instruction, which wait in locals while a hook looks at them. A receiver
   * stays on the stack, since a null pointer's message says where it came from.
   */
  final class Arguments {
    final Type[] types;
    private final AbstractInsnNode user;
    private final int[] slots;

    /** The first local after theirs. */
    private int next = spare + 1;

    Arguments(AbstractInsnNode user, Type... types) {
      this.user = user;
      this.types = types;
      this.slots = new int[types.length];
      for (int i = 0; i < types.length; i++) {
        slots[i] = newSlot(types[i].getSize());
      }
      reserve(next);
    }

    AbstractInsnNode load(int index) {
      return new VarInsnNode(types[index].getOpcode(ILOAD), slots[index]);
    }

    /** Returns a local that is free until the instruction has run. */
    int newSlot(int size) {
      next += size;
      reserve(next);
      return next - size;
    }

    /** Puts the code before the instruction, with the operands in their locals meanwhile. */
    void insertAround(InsnList code) {
      InsnList all = new InsnList();
      for (int i = types.length - 1; i >= 0; i--) {
        all.add(new VarInsnNode(types[i].getOpcode(ISTORE), slots[i]));
      }
      all.add(code);
      for (int i = 0; i < types.length; i++) {
        all.add(load(i));
        if (types[i].getSort() >= Type.ARRAY) {
          all.add(release(slots[i]));
        }
      }
      node.instructions.insertBefore(user, all);
    }
  }

  /** Without frames, the verifier would merge the types that meet in a local, and load them. */
  InsnList release(int slot) {
    return hasFrames ? new InsnList() : code(new InsnNode(ICONST_0), new VarInsnNode(ISTORE, slot));
  }

  /** Call before each kind of site, so that it does not use the locals of the one before. */
  void beginKind() {
    spare = node.maxLocals;
    frames = null;
  }

  private @Nullable FrameNode frameBefore(MethodInsnNode call) {
    if (frames == null) {
      frames = CallFrames.of(className, node);
    }
    return frames.get(call);
  }

  private void reserve(int slots) {
    node.maxLocals = Math.max(node.maxLocals, slots);
  }

  private static List<Object> withToken(List<Object> locals, int token) {
    List<Object> all = FrameTypes.padded(locals, token);
    all.add(INTEGER);
    return all;
  }

  private static TryCatchBlockNode catchAll() {
    return new TryCatchBlockNode(new LabelNode(), new LabelNode(), new LabelNode(), null);
  }

  private static FrameNode frame(List<Object> locals, Object[] stack) {
    return new FrameNode(F_NEW, locals.size(), locals.toArray(), stack.length, stack);
  }
}
