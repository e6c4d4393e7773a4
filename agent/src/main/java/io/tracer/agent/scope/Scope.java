package io.tracer.agent.scope;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ApplicationJars;
import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.ClassOrigins;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.DeclaredFacts;
import io.tracer.agent.inspect.InheritedAnnotations;
import io.tracer.agent.inspect.JdkClasses;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.inspect.Supertypes;
import io.tracer.agent.options.Options;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.MethodPattern;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides what is traced. Class names have dots here. */
public final class Scope {
  /** What probes and hooks run on, before they can tell that they are inside themselves. */
  private static final List<MethodPattern> FOUNDATIONS =
      MethodPattern.parseAll(
          "java.lang.Object:java.lang.Thread:java.lang.Thread$*:java.lang.VirtualThread*"
              + ":java.lang.Shutdown:java.lang.ref.*:java.lang.instrument.*:sun.instrument.*"
              + ":jdk.internal.vm.*:jdk.internal.misc.Unsafe:sun.misc.Unsafe");

  /** What can be said of a class without its class file. */
  public enum Verdict {
    UNTRACED,
    TRACED,
    /** Only its annotations or the signatures of its methods can tell. */
    UNDECIDED
  }

  public final ScopeHints hints;

  private final boolean ownCodeOnly;
  private final boolean takesLibraries;

  /** With the triggers, which are traced whatever else is. */
  private final List<MethodPattern> include = new ArrayList<>();

  private final List<MethodPattern> triggers;
  private final List<MethodPattern> exclude;
  private final List<MethodPattern> includeInJdk = new ArrayList<>();
  public final JdkClasses jdk = new JdkClasses();
  private final ClassOrigins origins;
  public final OwnCode ownCode;
  private final Conventions conventions;
  private final RoleTable roleTable;
  private final Supertypes supertypes = new Supertypes();

  /** Null unless the option {@code external} asks for them. */
  private final @Nullable ProxiedInterfaces proxied;

  public Scope(Options options, String mainClass, Conventions conventions, RoleTable roleTable) {
    this(
        options,
        new ApplicationJars(mainClass, OwnCode.around(mainClass, conventions.launchers)),
        conventions,
        roleTable);
  }

  public Scope(
      Options options, ApplicationJars jars, Conventions conventions, RoleTable roleTable) {
    this.conventions = conventions;
    this.roleTable = roleTable;
    ownCodeOnly = options.ownCodeOnly;
    takesLibraries = !ownCodeOnly && options.include.isEmpty();
    triggers = options.trigger;
    include.addAll(options.include);
    include.addAll(triggers);
    exclude = options.exclude;
    origins = new ClassOrigins(jdk, options.ownJars, conventions, jars);
    ownCode = jars.ownCode();
    hints = new ScopeHints(options);
    proxied =
        options.external.contains(ExternalKind.INTERFACES)
            ? new ProxiedInterfaces(this, exclude, triggers)
            : null;
    for (MethodPattern pattern : include) {
      if (JdkClasses.isNamedBy(pattern)) {
        includeInJdk.add(pattern);
      }
    }
  }

  public static boolean isAgent(String className) {
    return className.startsWith("io.tracer.agent.") || className.startsWith("java.lang.Tracer");
  }

  public static boolean isFoundation(String className) {
    return !matching(FOUNDATIONS, className).isEmpty();
  }

  public boolean includesJdkClasses() {
    return !includeInJdk.isEmpty();
  }

  /** Judges a class that is already loaded. */
  public Verdict judge(Class<?> type) {
    String name = type.getName();
    ClassLoader loader = type.getClassLoader();
    hints.noteClass(name);
    if (proxied != null && proxied.areImplementedBy(type)) {
      return Verdict.TRACED;
    }
    if (!mayTrace(name, loader, false)) {
      return Verdict.UNTRACED;
    }
    boolean inJdk = jdk.contains(name, loader);
    for (MethodPattern pattern : matching(inJdk ? includeInJdk : include, name)) {
      if (!pattern.isAnnotation()) {
        return Verdict.TRACED;
      }
    }
    boolean traced =
        ownCodeOnly
            ? ownCode.contains(name, origins.of(name, loader, domainOf(type), null).origin)
            : takesLibraries;
    return traced ? Verdict.TRACED : Verdict.UNDECIDED;
  }

  /** A lambda's class counts as the one that it was written in. */
  public boolean isOwn(Class<?> type) {
    int lambda = type.getName().indexOf("$$Lambda");
    String name = lambda < 0 ? type.getName() : type.getName().substring(0, lambda);
    return ownCode.contains(
        name, origins.of(name, type.getClassLoader(), domainOf(type), null).origin);
  }

  public boolean isOwn(LoadingClass type) {
    if (type.isOwn == null) {
      type.isOwn =
          ownCode.contains(
              type.name, origins.of(type.name, type.loader, type.domain, type.outline()).origin);
    }
    return type.isOwn;
  }

  public CallbackTypes callbackTypesOf(LoadingClass type) {
    return new CallbackTypes(type, ownCode, supertypes);
  }

  public static LoadingClass asLoading(Class<?> type, byte[] bytes) {
    return new LoadingClass(type.getName(), type.getClassLoader(), domainOf(type), type, bytes);
  }

  /** Does for a loaded class without hooks what the transformer would. */
  public @Nullable SelectedMethods select(Class<?> type, byte[] bytes) {
    return select(asLoading(type, bytes), Collections.emptyList());
  }

  /** Returns null if no method of the class is traced. */
  public @Nullable SelectedMethods select(LoadingClass type, List<HookedMethod> hooked) {
    String name = type.name;
    hints.noteClass(name);
    Map<String, SelectedMethod> ofInterfaces =
        proxied == null ? Collections.emptyMap() : proxied.methodsOf(type);
    boolean mayTrace = mayTrace(name, type.loader, givesRole(hooked));
    if (!mayTrace && ofInterfaces.isEmpty()) {
      return null;
    }
    ClassOutline outline = type.outline();
    ClassFacts place = origins.of(name, type.loader, type.domain, outline);
    boolean own = ownCode.contains(name, place.origin);
    type.isOwn = own;
    if (!own && place.origin == ClassOrigin.JAR) {
      hints.likely.add(name);
    }
    // Reading the supertypes of every library class would slow each start down.
    DeclaredFacts declared =
        new DeclaredFacts(
            outline, place, conventions, own ? new InheritedAnnotations(type, supertypes) : null);
    MethodChooser chooser = new MethodChooser(type, own, hooked);
    @Nullable SelectedMethod[] methods = new SelectedMethod[outline.methods.size()];
    boolean any = false;
    for (int i = 0; i < methods.length; i++) {
      ClassOutline.Member method = outline.methods.get(i);
      methods[i] =
          ofInterfaces.isEmpty() ? null : ofInterfaces.get(method.name + method.descriptor);
      if (methods[i] == null && mayTrace && method.hasCode()) {
        methods[i] = chooser.choose(method, declared.of(method));
      }
      any |= methods[i] != null;
    }
    if (any && own) {
      hints.noteOwn(name);
    }
    return any ? new SelectedMethods(outline, declared, own, methods) : null;
  }

  /** Takes a null method for one that the class only inherits. */
  MethodFacts factsOf(
      Class<?> type, @Nullable ClassOutline outline, ClassOutline.@Nullable Member method) {
    ClassFacts place = origins.of(type.getName(), type.getClassLoader(), domainOf(type), null);
    DeclaredFacts declared =
        outline == null ? null : new DeclaredFacts(outline, place, conventions, null);
    return declared != null && method != null
        ? declared.of(method)
        : new MethodFacts(declared == null ? place : declared.ofClass, 0, Collections.emptyList());
  }

  /** Applies the options to the methods of one class. */
  private final class MethodChooser {
    private final String className;
    private final boolean inJdk;
    private final boolean takesAll;
    private final List<MethodPattern> included;
    private final List<MethodPattern> excluded;
    private final List<HookedMethod> hooked;

    MethodChooser(LoadingClass type, boolean own, List<HookedMethod> hooked) {
      this.className = type.name;
      this.inJdk = jdk.contains(className, type.loader);
      this.takesAll = !inJdk && (ownCodeOnly ? own : takesLibraries);
      this.included = matching(inJdk ? includeInJdk : include, className);
      this.excluded = matching(exclude, className);
      this.hooked = hooked;
    }

    @Nullable SelectedMethod choose(ClassOutline.Member method, MethodFacts declared) {
      MethodFacts facts = declared;
      List<Role> roles = roleTable.rolesOf(method, facts);
      boolean taken = takesAll || (ownCodeOnly && !inJdk && Role.anyIsInAppScope(roles));
      for (int p = 0; p < included.size(); p++) {
        if (included.get(p).matches(className, method.name, facts)) {
          hints.noteMatch(included.get(p));
          taken = true;
          facts = triggers.contains(included.get(p)) ? facts.with(MethodTrait.TRIGGER) : facts;
        }
      }
      for (int p = 0; p < excluded.size(); p++) {
        if (excluded.get(p).matches(className, method.name, facts)) {
          return null;
        }
      }
      Hook hook = HookedMethod.leading(hooked, method.name, method.descriptor);
      Role fromHook = hook == null ? null : hook.role();
      if (hook != null && fromHook != null && (taken || ownCodeOnly || takesLibraries)) {
        return new SelectedMethod(facts, roles, fromHook, taken && hook.isOutermostOnly());
      }
      return taken ? new SelectedMethod(facts, roles) : null;
    }
  }

  private boolean mayTrace(String name, @Nullable ClassLoader loader, boolean hookGivesRole) {
    boolean inJdk = jdk.contains(name, loader);
    boolean wanted =
        ((ownCodeOnly || takesLibraries) && (hookGivesRole || !inJdk))
            || !matching(inJdk ? includeInJdk : include, name).isEmpty();
    for (int p = 0; wanted && p < exclude.size(); p++) {
      wanted = !(exclude.get(p).coversWholeClasses() && exclude.get(p).matchesClass(name));
    }
    return wanted;
  }

  private static boolean givesRole(List<HookedMethod> hooked) {
    for (int i = 0; i < hooked.size(); i++) {
      if (hooked.get(i).hook.role() != null) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable ProtectionDomain domainOf(Class<?> type) {
    try {
      return type.getProtectionDomain();
    } catch (SecurityException refused) {
      return null;
    }
  }

  private static List<MethodPattern> matching(List<MethodPattern> patterns, String className) {
    List<MethodPattern> matching = new ArrayList<>();
    for (int p = 0; p < patterns.size(); p++) {
      if (patterns.get(p).matchesClass(className)) {
        matching.add(patterns.get(p));
      }
    }
    return matching;
  }
}
