package io.tracer.agent.weave.site;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.boot.SiteHooks;
import io.tracer.agent.catalog.NameFilter;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.scope.Scope;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The places in own code where a callback is given away, and the methods by which it is called
 * back.
 */
final class CallbackSites implements SiteKind, Opcodes {
  private static final String RECEIPT = Type.getDescriptor(CallbackEvents.Receipt.class);

  private final Scope scope;
  private final HookTable table;
  private final NameFilter followedClasses;

  CallbackSites(Scope scope, HookTable table, NameFilter followedClasses) {
    this.scope = scope;
    this.table = table;
    this.followedClasses = followedClasses;
  }

  /** Makes each call of the method a firing. */
  static void weaveEntry(SiteMethod method) {
    method.enclose(
        SiteMethod.code(
            new VarInsnNode(ALOAD, 0),
            new LdcInsnNode(1 << (method.node.name.hashCode() & (Integer.SIZE - 1))),
            SiteMethod.hook("calledBack", "(" + SiteMethod.OBJECT + "I)I")),
        SiteMethod.endingIn(SiteHooks.class, "end", false));
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return !isOfJdk;
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    return scope.isOwn(type) ? new OwnClassPlan(type).unlessEmpty() : null;
  }

  private final class OwnClassPlan extends Plan {
    private final CallbackTypes types;
    private final GivingCalls giving;
    private final Set<String> entries = new HashSet<>(0);

    OwnClassPlan(LoadingClass type) {
      types = scope.callbackTypesOf(type);
      giving = new GivingCalls(types, table.ownersOfCallbacks);
      for (ClassOutline.Member entry : types.entries()) {
        followedClasses.add(type.name);
        entries.add(entry.name.concat(entry.descriptor));
        add(entry);
      }
      ClassOutline outline = type.outline();
      BitSet gives =
          new MemberRefs() {
            @Override
            boolean matches(String owner, String name, String descriptor) {
              return GivingCalls.isCallbackField(descriptor)
                  || giving.callbacksOf(owner, name, descriptor) != 0;
            }
          }.in(outline.reader);
      BitSet stores =
          new MemberRefs() {
            @Override
            boolean matches(String owner, String name, String descriptor) {
              return GivingCalls.storesLast(owner, name, descriptor);
            }
          }.in(outline.reader);
      for (ClassOutline.Member method : outline.methods) {
        // What a static initializer sets up is everybody's.
        if (!method.name.equals("<clinit>")
            && (outline.mayUse(method, gives)
                || (outline.mayUse(method, stores)
                    && (outline.mayMakeLambda(method) || takesCallback(method.descriptor))))) {
          add(method);
        }
      }
    }

    @Override
    void weave(SiteMethod method) {
      MethodNode node = method.node;
      // What an executor's method keeps is followed as a task.
      boolean isExecutor =
          ExecutorMethods.taskParameter(node.access, node.name, node.desc) != ExecutorMethods.NONE;
      boolean makesLambda = false;
      for (AbstractInsnNode each : node.instructions.toArray()) {
        if (each instanceof InvokeDynamicInsnNode) {
          makesLambda |=
              ((InvokeDynamicInsnNode) each)
                  .bsm
                  .getOwner()
                  .equals("java/lang/invoke/LambdaMetafactory");
        } else if (each.getOpcode() == PUTFIELD) {
          FieldInsnNode field = (FieldInsnNode) each;
          // A compiler's field holds what an inner class or a coroutine has captured.
          if (!isExecutor
              && field.name.indexOf('$') < 0
              && GivingCalls.isCallbackField(field.desc)) {
            give(
                method,
                each,
                method.new Arguments(each, Type.getType(field.desc)),
                1,
                "keeps",
                CallbackEvents.Receipt.CHAINED);
          }
        } else if (each instanceof MethodInsnNode && !SiteMethod.isOurs((MethodInsnNode) each)) {
          weaveCall(method, (MethodInsnNode) each, isExecutor, makesLambda);
        }
      }
      if (entries.contains(node.name.concat(node.desc))) {
        method.beginKind();
        weaveEntry(method);
      }
    }

    private void weaveCall(
        SiteMethod method, MethodInsnNode call, boolean isExecutor, boolean mayHaveLambda) {
      int callbacks = giving.callbacksOf(call.owner, call.name, call.desc);
      if (callbacks != 0) {
        give(
            method,
            call,
            method.argumentsOf(call),
            callbacks,
            "leaves",
            GivingCalls.outcomeOf(call));
      } else if (!isExecutor && GivingCalls.storesLast(call.owner, call.name, call.desc)) {
        boolean takesCallback = takesCallback(method.node.desc);
        if (takesCallback || mayHaveLambda) {
          give(
              method,
              call,
              method.new Arguments(call, Type.getType(Object.class)),
              1,
              takesCallback ? "keeps" : "keepsIfLambda",
              CallbackEvents.Receipt.LEFT);
        }
      }
    }

    private boolean takesCallback(String descriptor) {
      for (Type parameter : Type.getArgumentTypes(descriptor)) {
        if (SiteMethod.isReference(parameter) && types.isCallback(parameter.getInternalName())) {
          return true;
        }
      }
      return false;
    }
  }

  /** {@code callbacks} has a bit for each argument that is given away. */
  private static void give(
      SiteMethod method,
      AbstractInsnNode user,
      SiteMethod.Arguments arguments,
      int callbacks,
      String hook,
      int outcome) {
    InsnList before = new InsnList();
    InsnList after = new InsnList();
    for (int i = 0; i < arguments.types.length && i < Integer.SIZE; i++) {
      if ((callbacks & (1 << i)) != 0) {
        int receipt = arguments.newSlot(1);
        before.add(
            SiteMethod.code(
                arguments.load(i),
                SiteMethod.hook(hook, "(" + SiteMethod.OBJECT + ")" + RECEIPT),
                new VarInsnNode(ASTORE, receipt)));
        after.add(
            SiteMethod.code(
                new VarInsnNode(ALOAD, receipt),
                new InsnNode(ICONST_0 + outcome),
                SiteMethod.hook("left", "(" + RECEIPT + "I)V")));
        after.add(method.release(receipt));
      }
    }
    arguments.insertAround(before);
    method.node.instructions.insert(user, after);
  }
}
