package io.tracer.agent.weave.site;

import io.tracer.agent.boot.CallbackEvents;
import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.Prefixes;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Recognizes the calls by which own code gives a callback away. Names have slashes here. */
final class GivingCalls {
  /** Any other class of the JDK's runs a callback at once, or has hooks that follow it. */
  private static final List<String> JDK_CALLS_BACK =
      Arrays.asList("java/nio/channels/", "java/net/http/");

  private static final List<String> KEEPS =
      Arrays.asList(
          "add", "addFirst", "addLast", "offer", "offerLast", "push", "put", "putIfAbsent");

  private static final List<String> DATA =
      Arrays.asList(
          "Ljava/util/List;",
          "Ljava/util/Set;",
          "Ljava/util/Map;",
          "Ljava/util/Collection;",
          "Ljava/util/Optional;");

  private final CallbackTypes types;
  private final List<String> followedOtherwise;

  GivingCalls(CallbackTypes types, List<String> followedOtherwise) {
    this.types = types;
    this.followedOtherwise = followedOtherwise;
  }

  /** Returns the parameters of a library's method that may take a callback, each as a bit. */
  int callbacksOf(String owner, String name, String descriptor) {
    if (descriptor.charAt(0) != '('
        || descriptor.startsWith("()")
        || !mayKeepCallbacks(owner, name, descriptor)) {
      return 0;
    }
    int task = ExecutorMethods.taskParameter(0, name, descriptor);
    Type[] parameters = Type.getArgumentTypes(descriptor);
    int found = 0;
    for (int i = 0; i < parameters.length && i < Integer.SIZE; i++) {
      String type = SiteMethod.isReference(parameters[i]) ? parameters[i].getInternalName() : null;
      if (type != null
          && !(i == task && type.equals("java/lang/Runnable"))
          && types.mayBeCallback(type)) {
        found |= 1 << i;
      }
    }
    return found;
  }

  /**
   * Tells whether the call stores its last argument in a collection, as a home-made promise does.
   */
  static boolean storesLast(String owner, String name, String descriptor) {
    return KEEPS.contains(name)
        && owner.startsWith("java/util/")
        && !(owner.startsWith("java/util/concurrent/")
            && (owner.endsWith("Queue") || owner.endsWith("Deque")))
        && descriptor.contains(SiteMethod.OBJECT + ")");
  }

  static boolean isCallbackField(String descriptor) {
    return descriptor.charAt(0) == 'L'
        && CallbackTypes.isNamedAsCallback(descriptor.substring(1, descriptor.length() - 1));
  }

  /** Returns what the call's result shows, as one of the numbers of {@code Receipt}. */
  static int outcomeOf(MethodInsnNode call) {
    String result = call.desc.substring(call.desc.indexOf(')') + 1);
    if (DATA.contains(result) || result.charAt(0) == '[' || call.name.startsWith("forEach")) {
      return CallbackEvents.Receipt.FINISHED;
    }
    boolean isUnused =
        result.equals("V")
            ? !call.name.equals("<init>")
            : call.getNext().getOpcode() == Opcodes.POP;
    return isUnused ? CallbackEvents.Receipt.LEFT : CallbackEvents.Receipt.CHAINED;
  }

  /** Each run of a periodic task is a job, and belongs to no call. */
  private boolean mayKeepCallbacks(String owner, String name, String descriptor) {
    if (owner.startsWith("java/") || owner.startsWith("javax/swing/") || owner.startsWith("[")) {
      return Prefixes.startsWithAny(owner, JDK_CALLS_BACK);
    }
    return !types.isOwn(owner)
        && !Prefixes.startsWithAny(owner + "." + name, followedOtherwise)
        && !(descriptor.contains("Ljava/lang/Runnable;")
            && ExecutorMethods.repeats(name, descriptor));
  }
}
