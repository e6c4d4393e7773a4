package io.tracer.agent.advice;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * What advice reads of the hooked method. A template has a {@code GETSTATIC} in its place, with
 * this as the owner, the argument's index or the field's name, and the type that the advice wants.
 */
public enum AdviceInput {
  THIS,
  ARGUMENT,
  OPTIONAL_ARGUMENT,
  ALL_ARGUMENTS,
  FIELD,
  RETURN,
  GROUP,
  OUTERMOST_ONLY,
  HAS_ROLE;

  private static final String OWNER = "input/";

  public String owner() {
    return OWNER.concat(name());
  }

  /** Returns null for any other instruction. */
  static @Nullable AdviceInput readBy(AbstractInsnNode node) {
    if (node instanceof FieldInsnNode && ((FieldInsnNode) node).owner.startsWith(OWNER)) {
      // valueOf would use reflection, which is slow to start.
      for (AdviceInput input : values()) {
        if (input.owner().equals(((FieldInsnNode) node).owner)) {
          return input;
        }
      }
    }
    return null;
  }
}
