package io.tracer.agent.scope;

import io.tracer.agent.inspect.ClassOrigins;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.DeclaredFacts;
import io.tracer.agent.inspect.JdkClasses;
import io.tracer.agent.options.Options;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.OwnCode;
import io.tracer.model.internal.facts.RequestEntries;
import io.tracer.model.internal.text.MethodPattern;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.List;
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
  private final JdkClasses jdk = new JdkClasses();
  private final ClassOrigins origins;
  private final OwnCode ownCode;

  public Scope(Options options, @Nullable String mainClass) {
    ownCodeOnly = options.ownCodeOnly;
    takesLibraries = !ownCodeOnly && options.include.isEmpty();
    triggers = options.trigger;
    include.addAll(options.include);
    include.addAll(triggers);
    exclude = options.exclude;
    origins = new ClassOrigins(jdk, options.ownJars);
    ownCode = new OwnCode(mainClass);
    hints = new ScopeHints(options);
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

  /** Judges a class that is already loaded. */
  public Verdict judge(Class<?> type) {
    String name = type.getName();
    ClassLoader loader = type.getClassLoader();
    hints.noteClass(name);
    if (!mayTrace(name, loader)) {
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

  /** Does for a loaded class what the transformer would. */
  public @Nullable SelectedMethods select(Class<?> type, byte[] bytes) {
    return select(type.getName(), type.getClassLoader(), domainOf(type), bytes);
  }

  /** Returns null if no method of the class is traced. */
  public @Nullable SelectedMethods select(
      String name, @Nullable ClassLoader loader, @Nullable ProtectionDomain domain, byte[] bytes) {
    hints.noteClass(name);
    if (!mayTrace(name, loader)) {
      return null;
    }
    ClassOutline outline = new ClassOutline(bytes);
    ClassFacts place = origins.of(name, loader, domain, outline);
    DeclaredFacts declared = new DeclaredFacts(outline, place);
    boolean own = ownCode.contains(name, place.origin);
    boolean inJdk = jdk.contains(name, loader);
    boolean takesAll = !inJdk && (ownCodeOnly ? own : takesLibraries);
    List<MethodPattern> included = matching(inJdk ? includeInJdk : include, name);
    List<MethodPattern> excluded = matching(exclude, name);
    @Nullable MethodFacts[] methods = new MethodFacts[outline.methods.size()];
    boolean any = false;
    for (int i = 0; i < methods.length; i++) {
      ClassOutline.Member method = outline.methods.get(i);
      if (!method.hasCode()) {
        continue;
      }
      MethodFacts facts = declared.of(method);
      boolean taken = takesAll || (ownCodeOnly && !inJdk && isRequestEntry(method));
      for (int p = 0; p < included.size(); p++) {
        if (included.get(p).matches(name, method.name, facts)) {
          hints.noteMatch(included.get(p));
          taken = true;
          facts = triggers.contains(included.get(p)) ? facts.with(MethodTrait.TRIGGER) : facts;
        }
      }
      for (int p = 0; p < excluded.size(); p++) {
        taken &= !excluded.get(p).matches(name, method.name, facts);
      }
      methods[i] = taken ? facts : null;
      any |= taken;
    }
    if (any && own) {
      hints.noteOwn(name);
    }
    return any ? new SelectedMethods(outline, declared.ofClass, own, methods) : null;
  }

  private boolean mayTrace(String name, @Nullable ClassLoader loader) {
    boolean wanted =
        jdk.contains(name, loader)
            ? !matching(includeInJdk, name).isEmpty()
            : ownCodeOnly || takesLibraries || !matching(include, name).isEmpty();
    for (int p = 0; wanted && p < exclude.size(); p++) {
      wanted = !(exclude.get(p).coversWholeClasses() && exclude.get(p).matchesClass(name));
    }
    return wanted;
  }

  private static boolean isRequestEntry(ClassOutline.Member method) {
    return RequestEntries.isServerEntry(method.name, method.descriptor)
        || (!method.annotations.isEmpty() && RequestEntries.isMapping(method.annotations));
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
