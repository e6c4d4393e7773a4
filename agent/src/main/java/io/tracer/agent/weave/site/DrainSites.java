package io.tracer.agent.weave.site;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.Prefixes;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The places where the operators of a reactive library put items into a queue, and take them out.
 */
final class DrainSites extends MemberRefs implements SiteKind, Opcodes {
  private static final String OFFER = "(" + SiteMethod.OBJECT + ")Z";
  private static final String POLL = "()" + SiteMethod.OBJECT;

  private final List<String> packages;

  DrainSites(HookTable table) {
    packages = table.drainingPackages;
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return Prefixes.startsWithAny(className, packages);
  }

  @Override
  boolean matches(String owner, String name, String descriptor) {
    return offers(name, descriptor) || polls(name, descriptor);
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            weaveCalls(method);
          }
        };
    BitSet calls = in(type.outline().reader);
    for (ClassOutline.Member method : type.outline().methods) {
      // A queue that only passes an item on to another is known by its own callers.
      if (SiteMethod.canHaveHandlers(method.name)
          && !method.name.equals("offer")
          && type.outline().mayUse(method, calls)) {
        plan.add(method);
      }
    }
    return plan.unlessEmpty();
  }

  private static void weaveCalls(SiteMethod method) {
    int token = -1;
    for (MethodInsnNode call : method.calls()) {
      if (call.getOpcode() != INVOKEINTERFACE && call.getOpcode() != INVOKEVIRTUAL) {
        continue;
      }
      if (offers(call.name, call.desc)) {
        InsnList before =
            SiteMethod.code(
                new InsnNode(DUP2), SiteMethod.hook("offers", "(" + SiteMethod.TWO_OBJECTS + ")V"));
        // The queue goes beneath the call's operands, for the hook after it.
        before.add(SiteMethod.code(new InsnNode(SWAP), new InsnNode(DUP_X1), new InsnNode(SWAP)));
        method.node.instructions.insertBefore(call, before);
        method.node.instructions.insert(
            call,
            SiteMethod.code(
                new InsnNode(DUP_X1), SiteMethod.hook("offered", "(" + SiteMethod.OBJECT + "Z)V")));
      } else if (polls(call.name, call.desc)) {
        if (token < 0 && !method.node.name.equals("poll")) {
          token =
              method.enclose(
                  SiteMethod.code(new InsnNode(ICONST_0)),
                  SiteMethod.endingIn(SiteHooks.class, "end", false));
        }
        weavePoll(method, call, token);
      }
    }
  }

  /** Takes -1 for the token in a method that is a {@code poll} itself, and so no drain loop. */
  private static void weavePoll(SiteMethod method, MethodInsnNode call, int token) {
    InsnList before = SiteMethod.code(new InsnNode(DUP));
    InsnList after = SiteMethod.code(new InsnNode(DUP_X1));
    if (token < 0) {
      after.add(SiteMethod.hook("passesOn", "(" + SiteMethod.TWO_OBJECTS + ")V"));
    } else {
      before.add(
          SiteMethod.code(
              new VarInsnNode(ILOAD, token),
              SiteMethod.hook("polls", "(I)I"),
              new VarInsnNode(ISTORE, token)));
      after.add(
          SiteMethod.code(
              new VarInsnNode(ILOAD, token),
              SiteMethod.hook("polled", "(" + SiteMethod.TWO_OBJECTS + "I)V")));
    }
    method.node.instructions.insertBefore(call, before);
    method.node.instructions.insert(call, after);
  }

  private static boolean offers(String name, String descriptor) {
    return name.equals("offer") && descriptor.equals(OFFER);
  }

  private static boolean polls(String name, String descriptor) {
    return name.equals("poll") && descriptor.equals(POLL);
  }
}
