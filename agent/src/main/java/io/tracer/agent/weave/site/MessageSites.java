package io.tracer.agent.weave.site;

import io.tracer.agent.boot.JmsHooks;
import io.tracer.agent.catalog.NameFilter;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.scope.Scope;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * The places where a message reaches code that works on it: a listener's call in any class, and the
 * loops and calls of the own classes that refer to a broker's client.
 */
final class MessageSites implements SiteKind, Opcodes {
  private final HookTable table;
  private final Scope scope;
  private final NameFilter handlingClasses = new NameFilter();

  MessageSites(HookTable table, Scope scope) {
    this.table = table;
    this.scope = scope;
  }

  boolean mayHandleMessages(String className) {
    return handlingClasses.mayHave(className);
  }

  /**
   * A reference to a method, such as {@code this::handle}, has no call site but its lambda's class.
   */
  static void weaveLambda(SiteMethod method) {
    Type[] parameters = Type.getArgumentTypes(method.node.desc);
    if (parameters.length == 1 && SiteMethod.isReference(parameters[0])) {
      method.enclose(
          SiteMethod.code(
              new VarInsnNode(ALOAD, 1), new InsnNode(ACONST_NULL), MessageLoopWeaver.passes()),
          MessageLoopWeaver.passed());
    }
  }

  @Override
  public boolean mayBeIn(String className, boolean isOfJdk) {
    return !isOfJdk;
  }

  @Override
  public @Nullable Plan planFor(LoadingClass type) {
    ClassOutline outline = type.outline();
    CallbackTypes types =
        scope.isOwn(type) && outline.mentionsAny(table.messagePackages)
            ? scope.callbackTypesOf(type)
            : null;
    if (types != null) {
      handlingClasses.add(type.name);
    }
    BitSet deliveries =
        new MemberRefs() {
          @Override
          boolean mayMatch(int initial, int length) {
            return length == 9 && initial == 'o';
          }

          @Override
          boolean matches(String owner, String name, String descriptor) {
            return delivers(owner, name);
          }
        }.in(outline.reader);
    if (types == null && deliveries == null) {
      return null;
    }
    Plan plan =
        new Plan() {
          @Override
          void weave(SiteMethod method) {
            if (types != null) {
              new MessageLoopWeaver(method, table, types).weave();
            }
            weaveDeliveries(method);
          }
        };
    for (ClassOutline.Member method : outline.methods) {
      if (SiteMethod.canHaveHandlers(method.name)
          && (types != null ? method.hasCode() : outline.mayUse(method, deliveries))) {
        plan.add(method);
      }
    }
    return plan.unlessEmpty();
  }

  private void weaveDeliveries(SiteMethod method) {
    method.beginKind();
    for (MethodInsnNode call : method.calls()) {
      if (delivers(call.owner, call.name) && method.canSurround(call)) {
        SiteMethod.Arguments arguments = method.argumentsOf(call);
        method.surround(
            call,
            arguments,
            SiteMethod.code(
                arguments.load(0),
                SiteMethod.hook(JmsHooks.class, "delivers", "(" + SiteMethod.OBJECT + ")I")),
            MessageLoopWeaver.passed());
      }
    }
  }

  private boolean delivers(String owner, String name) {
    return name.equals("onMessage") && table.messageListeners.contains(owner);
  }
}
