package io.tracer.agent.weave.site;

import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The places in any class where a {@code Runnable} is taken or run, and those where a library tells
 * its listeners.
 */
final class ExecutorSites implements SiteKind, Opcodes {
  /** The JDK's code that runs a task which a library has passed on to it in another object. */
  private static final List<String> JDK_RUNNERS =
      Arrays.asList(
          "java.lang.Thread",
          "java.lang.VirtualThread",
          "java.util.concurrent.Executors$RunnableAdapter",
          "java.util.concurrent.CompletableFuture$AsyncRun",
          "java.util.concurrent.ForkJoinTask$AdaptedRunnable",
          "java.util.concurrent.ForkJoinTask$AdaptedRunnableAction",
          "java.util.concurrent.ForkJoinTask$AdaptedInterruptibleRunnable",
          "java.util.concurrent.ForkJoinTask$RunnableExecuteAction",
          "java.util.concurrent.ThreadPerTaskExecutor$TaskRunner");

  private final HookTable table;

  ExecutorSites(HookTable table) {
    this.table = table;
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return !isOfJdk || JDK_RUNNERS.contains(className);
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    List<String> listeners = new ArrayList<>(0);
    for (Map.Entry<String, String> site : table.callbackSites.entrySet()) {
      if (type.name.startsWith(site.getValue())) {
        listeners.add(site.getKey());
      }
    }
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            weaveCalls(method, listeners);
            int parameter =
                ExecutorMethods.taskParameter(
                    method.node.access, method.node.name, method.node.desc);
            if (parameter != ExecutorMethods.NONE) {
              announce(method, parameter);
            }
          }
        };
    BitSet calls =
        new MemberRefs() {
          @Override
          boolean mayMatch(int initial, int length) {
            return (length == 3 && initial == 'r')
                || (length == 7 && initial == 'e')
                || !listeners.isEmpty();
          }

          @Override
          boolean matches(String owner, String name, String descriptor) {
            return runs(name, descriptor)
                || executes(owner, name)
                || signals(listeners, owner, name, descriptor);
          }
        }.in(type.outline().reader);
    for (ClassOutline.Member method : type.outline().methods) {
      if ((SiteMethod.canHaveHandlers(method.name) && type.outline().mayUse(method, calls))
          || ExecutorMethods.taskParameter(method.access, method.name, method.descriptor)
              != ExecutorMethods.NONE) {
        plan.add(method);
      }
    }
    return plan.unlessEmpty();
  }

  private static void weaveCalls(SiteMethod method, List<String> listeners) {
    for (MethodInsnNode call : method.calls()) {
      if (call.getOpcode() != INVOKEINTERFACE && call.getOpcode() != INVOKEVIRTUAL) {
        continue;
      }
      boolean runs = runs(call.name, call.desc);
      if (executes(call.owner, call.name)) {
        method.node.instructions.insertBefore(
            call,
            SiteMethod.code(
                new InsnNode(DUP2),
                SiteMethod.hook("givenIfToLambda", "(" + SiteMethod.TWO_OBJECTS + ")V")));
      } else if ((runs || signals(listeners, call.owner, call.name, call.desc))
          && method.canSurround(call)) {
        method.surround(
            call,
            method.argumentsOf(call),
            SiteMethod.code(
                new InsnNode(DUP),
                SiteMethod.hook(runs ? "runs" : "signalled", "(" + SiteMethod.OBJECT + ")I")),
            SiteMethod.endingIn(SiteHooks.class, runs ? "ran" : "end", false));
      }
    }
  }

  /** Tells of the task at the method's start, and takes that back if the method throws. */
  private static void announce(SiteMethod method, int parameter) {
    boolean isStatic = (method.node.access & ACC_STATIC) != 0;
    method.cover(
        SiteMethod.code(
            isStatic ? new InsnNode(ACONST_NULL) : new VarInsnNode(ALOAD, 0),
            new VarInsnNode(ALOAD, method.slotOfParameter(parameter)),
            new LdcInsnNode(method.number),
            SiteMethod.hook("given", "(" + SiteMethod.TWO_OBJECTS + "I)V")),
        Collections.emptyList(),
        SiteMethod.code(new LdcInsnNode(method.number), SiteMethod.hook("refused", "(I)V")));
  }

  private static boolean runs(String name, String descriptor) {
    return name.equals("run") && descriptor.equals("()V");
  }

  private static boolean executes(String owner, String name) {
    return name.equals("execute") && owner.equals("java/util/concurrent/Executor");
  }

  private static boolean signals(
      List<String> listeners, String owner, String name, String descriptor) {
    return !listeners.isEmpty()
        && descriptor.endsWith(")V")
        && listeners.contains(owner + "." + name);
  }
}
