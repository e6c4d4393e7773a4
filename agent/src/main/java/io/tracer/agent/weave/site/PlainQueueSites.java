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
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The places where own code uses a queue that has no hooks: a library's, or under a lock one of the
 * JDK's plain ones or a list. Without a lock those stay on their thread, as in a search through a
 * graph.
 */
final class PlainQueueSites implements SiteKind, Opcodes {
  private static final List<String> PUTS = Arrays.asList("add", "addLast", "offer", "offerLast");
  private static final List<String> TAKES =
      Arrays.asList("poll", "pollFirst", "remove", "removeFirst");
  private static final List<String> LISTS =
      Arrays.asList("java/util/List", "java/util/ArrayList", "java/util/LinkedList");
  private static final List<String> WAKES =
      Arrays.asList("notify", "notifyAll", "signal", "signalAll");

  private static final MemberRefs TAKES_FROM_LIST =
      new MemberRefs() {
        @Override
        boolean matches(String owner, String name, String descriptor) {
          return LISTS.contains(owner) && takes(name, descriptor);
        }
      };

  private final Scope scope;

  PlainQueueSites(Scope scope) {
    this.scope = scope;
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return !isOfJdk;
  }

  private static boolean putsOrTakes(String owner, String name, String descriptor) {
    return (isQueue(owner) || LISTS.contains(owner))
        && (puts(name, descriptor) || takes(name, descriptor));
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    ClassOutline outline = type.outline();
    if (!scope.isOwn(type)) {
      return null;
    }
    boolean takesFromList = TAKES_FROM_LIST.in(outline.reader) != null;
    boolean mayQueueInList = takesFromList || outline.mentionsAny(WAKES);
    BitSet calls =
        new MemberRefs() {
          @Override
          boolean matches(String owner, String name, String descriptor) {
            return (mayQueueInList || isQueue(owner)) && putsOrTakes(owner, name, descriptor);
          }
        }.in(outline.reader);
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            weaveCalls(method, takesFromList);
          }
        };
    for (ClassOutline.Member method : outline.methods) {
      if (outline.mayUse(method, calls)) {
        plan.add(method);
      }
    }
    return plan.unlessEmpty();
  }

  private static void weaveCalls(SiteMethod method, boolean classTakesFromList) {
    boolean isLocked = takesLock(method.node);
    boolean wakes = false;
    boolean waits = false;
    for (MethodInsnNode call : method.calls()) {
      wakes |= WAKES.contains(call.name);
      waits |= call.name.equals("wait") || call.name.startsWith("await");
    }
    for (MethodInsnNode call : handOversIn(method)) {
      boolean isPut = puts(call.name, call.desc);
      // Most lists only collect.
      if (LISTS.contains(call.owner) && !(isLocked && (wakes || classTakesFromList))) {
        continue;
      }
      InsnNode locked = new InsnNode(isLocked ? ICONST_1 : ICONST_0);
      if (isPut) {
        method.node.instructions.insertBefore(
            call,
            SiteMethod.code(
                new InsnNode(DUP2),
                locked,
                SiteMethod.hook("putsPlainly", "(" + SiteMethod.TWO_OBJECTS + "Z)V")));
      } else {
        int isInLoop = waits || Loop.around(call, method.node) != null ? ICONST_1 : ICONST_0;
        method.argumentsOf(call).insertAround(SiteMethod.code(new InsnNode(DUP)));
        method.node.instructions.insert(
            call,
            SiteMethod.code(
                new InsnNode(DUP_X1),
                locked,
                new InsnNode(isInLoop),
                SiteMethod.hook("takenPlainly", "(" + SiteMethod.TWO_OBJECTS + "ZZ)V")));
      }
    }
  }

  /**
   * A method that both puts and takes keeps a window or a list of things to do, and one that drops
   * what it takes is evicting. Neither hands work to anybody.
   */
  private static List<MethodInsnNode> handOversIn(SiteMethod method) {
    List<MethodInsnNode> found = new ArrayList<>();
    boolean takesFromList = takesFromList(method);
    boolean hasPut = false;
    boolean hasTake = false;
    for (MethodInsnNode call : method.calls()) {
      if (call.getOpcode() != INVOKESTATIC
          && call.getOpcode() != INVOKESPECIAL
          && putsOrTakes(call.owner, call.name, call.desc)) {
        boolean isPut = puts(call.name, call.desc);
        // A worker may well collect its results in a list.
        hasPut |= isPut && (isQueue(call.owner) || takesFromList);
        hasTake |= !isPut;
        if (isPut || call.getNext().getOpcode() != POP) {
          found.add(call);
        }
      }
    }
    return hasPut && hasTake ? new ArrayList<>(0) : found;
  }

  private static boolean takesFromList(SiteMethod method) {
    for (MethodInsnNode call : method.calls()) {
      if (TAKES_FROM_LIST.matches(call.owner, call.name, call.desc)) {
        return true;
      }
    }
    return false;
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
        && (type.endsWith("Queue") || type.endsWith("Deque"));
  }

  private static boolean puts(String name, String descriptor) {
    return PUTS.contains(name) && descriptor.startsWith("(" + SiteMethod.OBJECT + ")");
  }

  private static boolean takes(String name, String descriptor) {
    return TAKES.contains(name)
        && (descriptor.equals("()" + SiteMethod.OBJECT)
            || descriptor.equals("(I)" + SiteMethod.OBJECT));
  }
}
