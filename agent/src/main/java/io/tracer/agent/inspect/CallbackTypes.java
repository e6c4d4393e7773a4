package io.tracer.agent.inspect;

import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.OwnCode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Judges, for one class of own code, which types can be callbacks. Names have slashes here. */
public final class CallbackTypes {
  private static final List<String> OF_JDK =
      Arrays.asList(
          "java/util/function/",
          "java/lang/Runnable",
          "java/util/concurrent/Callable",
          "java/util/concurrent/Flow$Subscriber",
          "java/nio/channels/CompletionHandler",
          "java/net/http/");

  /**
   * The JDK's class files are not read, so the methods of those types go by how their names begin.
   */
  private static final List<String> JDK_METHODS =
      Arrays.asList("accept", "apply", "call", "completed", "failed", "get", "on", "run", "test");

  /** What a compiler makes a class implement. Coroutines are followed as such. */
  private static final List<String> OF_LANGUAGES =
      Arrays.asList(
          "kotlin/coroutines/", "scala/Product", "scala/Equals", "groovy/lang/GroovyObject");

  private static final List<String> OWN_ENDINGS =
      Arrays.asList("Callback", "Listener", "Observer", "Subscriber", "Continuation");

  /** Any other method that takes nothing and returns something is a getter. */
  private static final List<String> SUPPLIERS = Arrays.asList("apply", "call", "get", "invoke");

  private final LoadingClass user;
  private final OwnCode ownCode;
  private final Supertypes supertypes;
  private final Map<String, Boolean> ownByName = new HashMap<>(0);

  public CallbackTypes(LoadingClass user, OwnCode ownCode, Supertypes supertypes) {
    this.user = user;
    this.ownCode = ownCode;
    this.supertypes = supertypes;
  }

  /** Tells whether a library could call back an argument of this type. */
  public boolean mayBeCallback(String type) {
    if (type.startsWith("java/")) {
      return Prefixes.startsWithAny(type, OF_JDK);
    }
    return !Prefixes.startsWithAny(type, OF_LANGUAGES) && (!isOwn(type) || isNamedAsCallback(type));
  }

  /** Tells whether the type is made for callbacks. It may read the type's class file. */
  public boolean isCallback(String type) {
    return isNamedAsCallback(type)
        || (!type.startsWith("java/")
            && !Prefixes.startsWithAny(type, OF_LANGUAGES)
            && declarationsOf(type).isFunctional);
  }

  public static boolean isNamedAsCallback(String type) {
    for (String ending : OWN_ENDINGS) {
      if (type.endsWith(ending)
          && !type.startsWith("java/")
          && !Prefixes.startsWithAny(type, OF_LANGUAGES)) {
        return true;
      }
    }
    return Prefixes.startsWithAny(type, OF_JDK)
        || type.startsWith("kotlin/jvm/functions/")
        || type.startsWith("scala/Function");
  }

  /** Tells whether a class that may not be loaded yet is surely own code. */
  public boolean isOwn(String type) {
    Boolean known = ownByName.get(type);
    if (known == null) {
      known = isOwnClass(type.replace('/', '.'));
      ownByName.put(type, known);
    }
    return known;
  }

  /** Returns the methods through which other code can call an object of the class back. */
  public List<ClassOutline.Member> entries() {
    Set<String> names = supertypes.of(user, false).names;
    List<ClassOutline.Member> found = new ArrayList<>(0);
    for (String name : names) {
      String type = name.replace('.', '/');
      if (type.startsWith("kotlin/coroutines/")) {
        return new ArrayList<>(0);
      }
      if (name.equals(user.name) || !(mayBeCallback(type) || isCallback(type))) {
        continue;
      }
      for (ClassOutline.Member method : user.outline().methods) {
        if (canBeEntry(method)
            && !found.contains(method)
            && (type.startsWith("java/")
                ? Prefixes.startsWithAny(method.name, JDK_METHODS)
                : declarationsOf(type).isOverriddenBy(method))) {
          found.add(method);
        }
      }
    }
    return found;
  }

  private static boolean canBeEntry(ClassOutline.Member method) {
    boolean isGetter =
        method.descriptor.startsWith("()")
            && !method.descriptor.equals("()V")
            && !SUPPLIERS.contains(method.name);
    return method.hasCode()
        && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0
        && !method.name.startsWith("<")
        && !method.name.equals("equals")
        && !isGetter;
  }

  /** Only a class whose package begins like this one's is worth looking for in the folders. */
  private boolean isOwnClass(String name) {
    if (ownCode.contains(name, ClassOrigin.JAR)
        || OwnCode.packageOf(name).equals(OwnCode.packageOf(user.name))) {
      return true;
    }
    boolean isAkin = name.regionMatches(0, user.name, 0, user.name.indexOf('.') + 2);
    return isAkin && ClassFiles.isInFolder(name, user.loader);
  }

  private Supertypes.Declarations declarationsOf(String type) {
    return supertypes.declarationsOf(type.replace('/', '.'), user.loader);
  }
}
