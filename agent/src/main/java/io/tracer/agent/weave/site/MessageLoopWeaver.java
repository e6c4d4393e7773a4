package io.tracer.agent.weave.site;

import io.tracer.agent.boot.MessageLoopEvents;
import io.tracer.agent.boot.MessageSiteHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.Prefixes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Puts the hooks of {@code MessageLoopEvents} into one method of own code. */
final class MessageLoopWeaver implements Opcodes {
  private static final String HELD_AT_SITE = "(" + SiteMethod.OBJECT + "I)V";
  private static final String THROWN_AT_SITE = "(" + SiteMethod.THROWABLE + "I)V";
  private static final int MAX_SITES = 1 << (MessageLoopEvents.METHOD_SHIFT - 2);

  /** A loop that calls nothing else only counts, sorts or collects. */
  private static final List<String> LOOKING =
      Arrays.asList(
          "java/lang/Math",
          "java/lang/String",
          "java/util/ArrayList",
          "java/util/Collection",
          "java/util/HashMap",
          "java/util/HashSet",
          "java/util/Iterator",
          "java/util/LinkedList",
          "java/util/List",
          "java/util/Map",
          "java/util/Set",
          "kotlin/jvm/internal/");

  private static final List<String> BODY_GETTERS = Arrays.asList("getBody", "getObject", "getText");

  private final SiteMethod method;
  private final InsnList code;
  private final HookTable table;
  private final CallbackTypes types;

  /** An instruction that may yield a message. */
  private static final class Site {
    final MethodInsnNode call;
    int number;
    boolean works;
    Set<AbstractInsnNode> exits = Collections.emptySet();
    Set<AbstractInsnNode> handlers = Collections.emptySet();

    Site(MethodInsnNode call) {
      this.call = call;
    }
  }

  MessageLoopWeaver(SiteMethod method, HookTable table, CallbackTypes types) {
    this.method = method;
    this.code = method.node.instructions;
    this.table = table;
    this.types = types;
  }

  static MethodInsnNode passes() {
    return hook("passes", "(" + SiteMethod.TWO_OBJECTS + ")I");
  }

  static SiteMethod.Ending passed() {
    return SiteMethod.endingIn(MessageSiteHooks.class, "passed", true);
  }

  void weave() {
    List<MethodInsnNode> calls = method.calls();
    List<Site> sites = new ArrayList<>();
    for (MethodInsnNode call : calls) {
      if ((isNextElement(call) || returnsMessage(call.desc)) && sites.size() < MAX_SITES) {
        sites.add(analyze(call, sites.size()));
      }
    }
    for (Site site : sites) {
      weaveSite(site);
    }
    if (!sites.isEmpty()) {
      method.enclose(
          SiteMethod.code(new LdcInsnNode(sites.get(0).number)),
          SiteMethod.endingIn(MessageSiteHooks.class, "leavesMethod", true));
    }
    for (MethodInsnNode call : calls) {
      if (table.messageTypes.contains(call.owner) && BODY_GETTERS.contains(call.name)) {
        weaveGetter(call);
      }
    }
    method.beginKind();
    for (MethodInsnNode call : calls) {
      if (!call.name.equals("<init>") && !returnsMessage(call.desc)) {
        weaveCall(call);
      }
    }
  }

  /**
   * Outside a loop, an element is only peeked at, while a single message is what the rest of the
   * method is about. A method that returns messages is a helper, and its caller has the loop.
   */
  private Site analyze(MethodInsnNode call, int index) {
    Site site = new Site(call);
    Loop loop = Loop.around(call, method.node);
    boolean isTyped = returnsMessage(call.desc);
    site.number =
        method.number << MessageLoopEvents.METHOD_SHIFT
            | index << 2
            | (isTyped ? MessageLoopEvents.TYPED : 0)
            | (loop == null ? 0 : MessageLoopEvents.IN_LOOP);
    site.works = !returnsMessage(method.node.desc) && (loop == null ? isTyped : !onlyLooks(loop));
    if (loop != null && site.works) {
      site.exits = loop.exits();
      site.handlers = loop.handlersOutside();
    }
    return site;
  }

  private void weaveSite(Site site) {
    code.insertBefore(
        site.call, SiteMethod.code(new LdcInsnNode(site.number), hook("expects", "(I)V")));
    code.insert(
        site.call,
        SiteMethod.code(
            new InsnNode(DUP),
            new LdcInsnNode(site.number),
            hook(site.works ? "holds" : "looksAt", HELD_AT_SITE)));
    for (AbstractInsnNode exit : site.exits) {
      method.insertBefore(
          exit,
          SiteMethod.code(
              new InsnNode(ACONST_NULL),
              new LdcInsnNode(site.number),
              hook("leavesLoop", THROWN_AT_SITE)));
    }
    for (AbstractInsnNode handler : site.handlers) {
      method.insertBefore(
          handler,
          SiteMethod.code(
              new InsnNode(DUP), new LdcInsnNode(site.number), hook("leavesLoop", THROWN_AT_SITE)));
    }
  }

  private void weaveGetter(MethodInsnNode call) {
    SiteMethod.Arguments arguments = method.argumentsOf(call);
    arguments.insertAround(SiteMethod.code(new InsnNode(DUP)));
    code.insert(
        call,
        SiteMethod.code(new InsnNode(DUP_X1), hook("reads", "(" + SiteMethod.TWO_OBJECTS + ")V")));
  }

  /** A call that gets a whole batch too is for no one message of it. */
  private void weaveCall(MethodInsnNode call) {
    List<Integer> objects = new ArrayList<>();
    boolean getsBatch =
        call.owner.startsWith("java/util/stream/") || call.name.startsWith("forEach");
    Type[] parameters = Type.getArgumentTypes(call.desc);
    for (int i = 0; i < parameters.length; i++) {
      if (SiteMethod.isReference(parameters[i])) {
        getsBatch |= isBatch(parameters[i].getInternalName());
        objects.add(i);
      }
    }
    boolean mayHandle =
        !getsBatch
            && !objects.isEmpty()
            && !call.owner.startsWith("java/")
            && !call.owner.startsWith("[")
            && types.isOwn(call.owner);
    if ((getsBatch || mayHandle) && method.canSurround(call)) {
      SiteMethod.Arguments arguments = method.argumentsOf(call);
      InsnList before = new InsnList();
      for (int i = 0; i < 2; i++) {
        before.add(
            mayHandle && i < objects.size()
                ? arguments.load(objects.get(i))
                : new InsnNode(ACONST_NULL));
      }
      before.add(passes());
      method.surround(call, arguments, before, passed());
    }
  }

  private boolean onlyLooks(Loop loop) {
    for (MethodInsnNode call : loop.calls()) {
      boolean unboxes = call.owner.startsWith("java/lang/") && call.name.endsWith("Value");
      boolean boxes =
          call.name.equals("valueOf")
              && call.owner.startsWith("java/lang/")
              && !call.desc.startsWith("(L");
      boolean reads =
          Prefixes.startsWithAny(call.owner, table.messagePackages)
              && (call.desc.startsWith("()") || returnsMessage(call.desc))
              && !call.desc.endsWith(")V");
      if (!boxes && !unboxes && !reads && !Prefixes.startsWithAny(call.owner, LOOKING)) {
        return false;
      }
    }
    return true;
  }

  private boolean returnsMessage(String descriptor) {
    Type result = Type.getReturnType(descriptor);
    return SiteMethod.isReference(result) && table.messageTypes.contains(result.getInternalName());
  }

  private static boolean isNextElement(MethodInsnNode call) {
    return call.owner.startsWith("java/util/")
        && ((call.name.equals("next") && call.desc.equals("()" + SiteMethod.OBJECT))
            || (call.name.equals("get") && call.desc.equals("(I)" + SiteMethod.OBJECT)));
  }

  private static boolean isBatch(String type) {
    return type.endsWith("Records")
        || type.equals("java/lang/Iterable")
        || type.equals("java/util/Collection")
        || type.equals("java/util/List")
        || type.equals("java/util/Iterator");
  }

  private static MethodInsnNode hook(String name, String descriptor) {
    return SiteMethod.hook(MessageSiteHooks.class, name, descriptor);
  }
}
