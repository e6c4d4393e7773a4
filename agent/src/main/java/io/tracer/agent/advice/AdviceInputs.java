package io.tracer.agent.advice;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.inspect.FrameTypes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes the code that gives one piece of advice its inputs, and throws an IllegalStateException if
 * they do not fit. Exit advice reads copies, since a method may assign to its parameters.
 */
final class AdviceInputs implements Opcodes {
  private static final Type OBJECT = Type.getType(Object.class);

  /** By {@code Type.getSort()}. */
  private static final String[] BOXES = {
    "Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double"
  };

  /** Runs before all else, and fills the added locals. */
  final InsnList prologue = new InsnList();

  /** As a frame lists them. They follow the method's own locals. */
  private final List<Object> addedLocals = new ArrayList<>();

  private final HookedClass type;
  private final MethodNode method;
  private final Hook hook;
  private final Type[] parameters;
  private final Map<Integer, Integer> copies = new HashMap<>();
  private int nextSlot;
  private int resultSlot = -1;

  /** Its index among the added locals, or -1. */
  private int copyOfThis = -1;

  AdviceInputs(HookedClass type, MethodNode method, Hook hook) {
    this.type = type;
    this.method = method;
    this.hook = hook;
    this.parameters = Type.getArgumentTypes(method.desc);
    this.nextSlot = method.maxLocals;
  }

  List<Object> addedLocals(boolean beforeSuper) {
    List<Object> locals = new ArrayList<>(addedLocals);
    if (beforeSuper && copyOfThis >= 0) {
      locals.set(copyOfThis, UNINITIALIZED_THIS);
    }
    return locals;
  }

  int firstFreeSlot() {
    return nextSlot;
  }

  /** Returns the local for what the method returns. It is zero or null if the method throws. */
  int resultSlot() {
    if (resultSlot < 0) {
      Type result = Type.getReturnType(method.desc);
      prologue.add(zeroOf(result));
      resultSlot = store(result);
    }
    return resultSlot;
  }

  InsnList read(AdviceInput input, FieldInsnNode placeholder, boolean atExit) {
    InsnList code = new InsnList();
    Type wanted = Type.getType(placeholder.desc);
    Type found = push(input, placeholder, atExit, code);
    if (wanted.equals(OBJECT)) {
      box(found, code);
    } else if (!found.equals(wanted)
        && !(input == AdviceInput.THIS && type.directlyExtends(wanted))
        && !(placeholder.desc.equals("[Ljava/lang/Object;")
            && found.getDescriptor().startsWith("[L"))) {
      throw new IllegalStateException(
          "the advice takes " + wanted.getClassName() + ", not " + found.getClassName());
    }
    return code;
  }

  private Type push(AdviceInput input, FieldInsnNode placeholder, boolean atExit, InsnList code) {
    switch (input) {
      case THIS:
        return pushThis(atExit, code);
      case ARGUMENT:
      case OPTIONAL_ARGUMENT:
        int index = Integer.parseInt(placeholder.name);
        if (index < parameters.length) {
          return pushArgument(index, atExit, code);
        } else if (input == AdviceInput.ARGUMENT) {
          throw new IllegalStateException("there is no argument " + index);
        }
        code.add(zeroOf(Type.getType(placeholder.desc)));
        return Type.getType(placeholder.desc);
      case ALL_ARGUMENTS:
        code.add(new LdcInsnNode(parameters.length));
        code.add(new TypeInsnNode(ANEWARRAY, OBJECT.getInternalName()));
        for (int i = 0; i < parameters.length; i++) {
          code.add(new InsnNode(DUP));
          code.add(new LdcInsnNode(i));
          box(pushArgument(i, atExit, code), code);
          code.add(new InsnNode(AASTORE));
        }
        return Type.getType(Object[].class);
      case FIELD:
        FieldInsnNode field = type.read(placeholder.name);
        if (field.getOpcode() == GETFIELD) {
          pushThis(atExit, code);
        }
        code.add(field);
        return Type.getType(field.desc);
      case RETURN:
        Type result = Type.getReturnType(method.desc);
        if (result.getSize() == 0) {
          code.add(new InsnNode(ACONST_NULL));
          return OBJECT;
        }
        code.add(new VarInsnNode(result.getOpcode(ILOAD), resultSlot()));
        return result;
      case GROUP:
        code.add(new LdcInsnNode(hook.group()));
        return Type.getType(String.class);
      default:
        boolean isSo = input == AdviceInput.HAS_ROLE ? hook.role() != null : hook.isOutermostOnly();
        code.add(new InsnNode(isSo ? ICONST_1 : ICONST_0));
        return Type.BOOLEAN_TYPE;
    }
  }

  private Type pushThis(boolean atExit, InsnList code) {
    boolean isConstructor = method.name.equals("<init>");
    if ((method.access & ACC_STATIC) != 0 || (isConstructor && !atExit)) {
      throw new IllegalStateException("there is no this");
    }
    if (atExit && !copies.containsKey(0)) {
      copyOfThis = addedLocals.size();
    }
    return pushLocal(Type.getObjectType(type.name), 0, atExit, code);
  }

  private Type pushArgument(int index, boolean atExit, InsnList code) {
    int slot = (method.access & ACC_STATIC) != 0 ? 0 : 1;
    for (int i = 0; i < index; i++) {
      slot += parameters[i].getSize();
    }
    return pushLocal(parameters[index], slot, atExit, code);
  }

  private Type pushLocal(Type local, int slot, boolean fromCopy, InsnList code) {
    Integer source = fromCopy ? copies.get(slot) : Integer.valueOf(slot);
    if (source == null) {
      prologue.add(new VarInsnNode(local.getOpcode(ILOAD), slot));
      source = store(local);
      copies.put(slot, source);
    }
    code.add(new VarInsnNode(local.getOpcode(ILOAD), source));
    return local;
  }

  private int store(Type value) {
    int slot = nextSlot;
    nextSlot += value.getSize();
    prologue.add(new VarInsnNode(value.getOpcode(ISTORE), slot));
    addedLocals.add(FrameTypes.of(value));
    return slot;
  }

  private static void box(Type value, InsnList code) {
    if (value.getSort() < BOXES.length) {
      Type box = Type.getObjectType("java/lang/".concat(BOXES[value.getSort()]));
      code.add(
          new MethodInsnNode(
              INVOKESTATIC,
              box.getInternalName(),
              "valueOf",
              Type.getMethodDescriptor(box, value),
              false));
    }
  }

  private static InsnNode zeroOf(Type type) {
    switch (type.getOpcode(ILOAD)) {
      case LLOAD:
        return new InsnNode(LCONST_0);
      case FLOAD:
        return new InsnNode(FCONST_0);
      case DLOAD:
        return new InsnNode(DCONST_0);
      case ALOAD:
        return new InsnNode(ACONST_NULL);
      default:
        return new InsnNode(ICONST_0);
    }
  }
}
