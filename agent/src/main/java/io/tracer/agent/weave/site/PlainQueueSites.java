package io.tracer.agent.weave.site;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.scope.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The places where own code uses a queue that has no hooks: a library's, or one of the JDK's plain
 * ones under a lock. Without a lock such a queue stays on its thread, as in a search through a
 * graph.
 */
final class PlainQueueSites extends MemberRefs implements SiteKind, Opcodes {
  private static final List<String> PUTS = Arrays.asList("add", "addLast", "offer", "offerLast");
  private static final List<String> TAKES =
      Arrays.asList("poll", "pollFirst", "remove", "removeFirst");
  private static final String TWO_OBJECTS_AND_LOCK =
      "(" + SiteMethod.OBJECT + SiteMethod.OBJECT + "Z)V";

  private final Scope scope;

  PlainQueueSites(Scope scope) {
    this.scope = scope;
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return !isOfJdk;
  }

  @Override
  boolean matches(String owner, String name, String descriptor) {
    boolean isOnlyList = owner.equals("java/util/LinkedList") && name.equals("add");
    return isQueue(owner) && !isOnlyList && (puts(name, descriptor) || takes(name, descriptor));
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    BitSet calls = scope.isOwn(type) ? in(type.outline().reader) : null;
    if (calls == null) {
      return null;
    }
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            weaveCalls(method);
          }
        };
    for (ClassOutline.Member method : type.outline().methods) {
      if (type.outline().mayUse(method, calls)) {
        plan.add(method);
      }
    }
    return plan.unlessEmpty();
  }

  private void weaveCalls(SiteMethod method) {
    int isLocked = takesLock(method.node) ? ICONST_1 : ICONST_0;
    InsnList code = method.node.instructions;
    for (MethodInsnNode call : handOversIn(method)) {
      if (puts(call.name, call.desc)) {
        code.insertBefore(
            call,
            SiteMethod.code(
                new InsnNode(DUP2),
                new InsnNode(isLocked),
                SiteMethod.hook("putsPlainly", TWO_OBJECTS_AND_LOCK)));
      } else {
        code.insertBefore(call, new InsnNode(DUP));
        code.insert(
            call,
            SiteMethod.code(
                new InsnNode(DUP_X1),
                new InsnNode(isLocked),
                SiteMethod.hook("takenPlainly", TWO_OBJECTS_AND_LOCK)));
      }
    }
  }

  /**
   * A method that both puts and takes keeps a window or a list of things to do, and one that drops
   * what it takes is evicting. Neither hands work to anybody.
   */
  private List<MethodInsnNode> handOversIn(SiteMethod method) {
    List<MethodInsnNode> found = new ArrayList<>();
    boolean hasPut = false;
    boolean hasTake = false;
    for (MethodInsnNode call : method.calls()) {
      if (call.getOpcode() != INVOKESTATIC
          && call.getOpcode() != INVOKESPECIAL
          && matches(call.owner, call.name, call.desc)) {
        boolean isPut = puts(call.name, call.desc);
        hasPut |= isPut;
        hasTake |= !isPut;
        if (isPut || call.getNext().getOpcode() != POP) {
          found.add(call);
        }
      }
    }
    return hasPut && hasTake ? new ArrayList<>(0) : found;
  }

  private static boolean takesLock(MethodNode method) {
    for (AbstractInsnNode node : method.instructions) {
      if (node.getOpcode() == MONITORENTER
          || (node instanceof MethodInsnNode
              && ((MethodInsnNode) node).owner.startsWith("java/util/concurrent/locks/"))) {
        return true;
      }
    }
    return (method.access & ACC_SYNCHRONIZED) != 0;
  }

  private static boolean isQueue(String type) {
    return !type.startsWith("java/util/concurrent/")
        && (type.endsWith("Queue")
            || type.endsWith("Deque")
            || type.equals("java/util/LinkedList"));
  }

  private static boolean puts(String name, String descriptor) {
    return PUTS.contains(name) && descriptor.startsWith("(" + SiteMethod.OBJECT + ")");
  }

  private static boolean takes(String name, String descriptor) {
    return TAKES.contains(name) && descriptor.equals("()" + SiteMethod.OBJECT);
  }
}
