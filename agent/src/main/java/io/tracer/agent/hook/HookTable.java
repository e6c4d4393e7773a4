package io.tracer.agent.hook;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The hooks of one recording. It is filled before the recording starts. A hook costs next to
 * nothing until its class loads, in whatever class loader, and is removed with the probes.
 */
public final class HookTable {
  private final List<Hook> all = new ArrayList<>();

  /** By the type's name without its package, which a relocated copy shares. */
  private final Map<String, List<Hook>> bySimpleName = new HashMap<>();

  /** Those that reach beyond one class. */
  final List<Hook> onSubtypes = new ArrayList<>();

  /** Those that go by the shape of a method. */
  final List<Hook> onShapes = new ArrayList<>();

  /** Whether the option {@code values} is on. */
  public boolean recordsValues;

  /** Whether the option {@code propagate} is. */
  public boolean propagates;

  /** The listeners of JMS, with slashes, whose callers get hooks in every class. */
  public final List<String> messageListeners = new ArrayList<>();

  /** Packages, with slashes. Own code that refers to one gets hooks in its loops and calls. */
  public final List<String> messagePackages = new ArrayList<>();

  /** The types, with slashes, that a broker's message is declared as when it is received singly. */
  public final List<String> messageTypes = new ArrayList<>();

  /** Packages, with dots, whose classes drain the queues of reactive streams. */
  public final List<String> drainingPackages = new ArrayList<>();

  /**
   * How the owners and names begin, as in {@code org/acme/Flow.map}, of the methods whose callbacks
   * need no following: they run them at once, or hooks follow them more exactly.
   */
  public final List<String> ownersOfCallbacks = new ArrayList<>();

  /** Whether classes get hooks where they take, run or give away a task. */
  public boolean followsWork;

  /**
   * Methods such as {@code org/acme/Listener.done}, each with the package whose calls of it count.
   */
  public final Map<String, String> callbackSites = new HashMap<>();

  /** Starts with the hooks that every recording needs in order to be harmless. */
  public HookTable() {
    PropertyHooks.addTo(this);
  }

  /**
   * Adds a hook. A class that never loads is no error, but one that lacks the method is a gap. Of
   * several hooks on one method the first is entered first and left last, and all lie outside the
   * method's probes.
   *
   * @param advice can read the fields of the hooked class, and those of its superclasses in the JDK
   * @param purpose what the trace lacks without it, as in "the ends of threads"
   */
  public Hook add(HookTarget target, Class<?> advice, String purpose) {
    Hook hook = new Hook(target, advice.getName(), purpose);
    all.add(hook);
    if (target.reach == HookTarget.Reach.SHAPE) {
      onShapes.add(hook);
      return hook;
    }
    List<Hook> namesakes = new ArrayList<>(namedLike(target.type));
    namesakes.add(hook);
    bySimpleName.put(simpleName(target.type), namesakes);
    if (target.reach != HookTarget.Reach.ONE_CLASS) {
      onSubtypes.add(hook);
    }
    return hook;
  }

  /** Is short for a {@link HookTarget#in} with one method. */
  public Hook add(String className, String method, Class<?> advice, String purpose) {
    return add(HookTarget.in(className, method), advice, purpose);
  }

  /**
   * Hooks the calls that a package makes to a listener's method, as that listener's last signal. A
   * listener may be a lambda, whose class cannot be hooked.
   */
  public void addCallbackSite(String callingPackage, String type, String method) {
    callbackSites.put(type.replace('.', '/') + "." + method, callingPackage);
  }

  public List<Hook> all() {
    return all;
  }

  /** Returns the hooks whose type this class may be, or be a copy of. */
  List<Hook> namedLike(String className) {
    return bySimpleName.getOrDefault(simpleName(className), Collections.emptyList());
  }

  private static String simpleName(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }
}
