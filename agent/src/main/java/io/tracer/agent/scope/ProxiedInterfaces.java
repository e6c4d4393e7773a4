package io.tracer.agent.scope;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.Supertypes;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.text.MethodPattern;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Has the methods of a JDK proxy traced as those of the own interface that it implements, such as a
 * repository. The JDK has loaded and inspected the interfaces by then, so reflection loads nothing.
 */
final class ProxiedInterfaces {
  private static final List<Role> ROLES =
      Collections.singletonList(new Role(Role.INTERFACE, Role.Basis.ENTRY));

  private final Scope scope;
  private final List<MethodPattern> exclude;
  private final List<MethodPattern> triggers;

  ProxiedInterfaces(Scope scope, List<MethodPattern> exclude, List<MethodPattern> triggers) {
    this.scope = scope;
    this.exclude = exclude;
    this.triggers = triggers;
  }

  boolean areImplementedBy(Class<?> type) {
    if (type.getSuperclass() == java.lang.reflect.Proxy.class) {
      for (Class<?> implemented : type.getInterfaces()) {
        if (counts(implemented)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns them by name and descriptor. Most classes have none. */
  @SuppressWarnings("MixedMutabilityReturnType")
  Map<String, SelectedMethod> methodsOf(LoadingClass type) {
    if (!type.name.contains("$Proxy")
        || !"java/lang/reflect/Proxy".equals(type.outline().reader.getSuperName())) {
      return Collections.emptyMap();
    }
    Map<String, SelectedMethod> methods = new HashMap<>();
    for (String name : type.outline().reader.getInterfaces()) {
      try {
        Class<?> implemented = Class.forName(name.replace('/', '.'), false, type.loader);
        if (counts(implemented)) {
          addMethods(implemented, methods);
        }
      } catch (ClassNotFoundException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
    return methods;
  }

  private boolean counts(Class<?> implemented) {
    return !implemented.isAnnotation() && scope.isOwn(implemented);
  }

  /** A default method has a body, which is traced as it is. */
  private void addMethods(Class<?> implemented, Map<String, SelectedMethod> methods) {
    String className = implemented.getName();
    ClassOutline outline = Supertypes.outlineOf(className, implemented.getClassLoader());
    for (Method method : implemented.getMethods()) {
      String descriptor = Type.getMethodDescriptor(method);
      MethodFacts facts =
          scope.factsOf(implemented, outline, declaration(outline, method.getName(), descriptor));
      if ((Modifier.isAbstract(method.getModifiers())
              || (!method.isBridge() && !scope.isOwn(method.getDeclaringClass())))
          && matching(exclude, className, method, facts) == null) {
        MethodPattern trigger = matching(triggers, className, method, facts);
        if (trigger != null) {
          scope.hints.noteMatch(trigger);
        }
        SelectedMethod selected =
            new SelectedMethod(trigger == null ? facts : facts.with(MethodTrait.TRIGGER), ROLES);
        selected.shownClass = className.replace('.', '/');
        selected.shownFile = outline == null ? "" : outline.sourceFile();
        methods.putIfAbsent(method.getName().concat(descriptor), selected);
      }
    }
  }

  private static ClassOutline.@Nullable Member declaration(
      @Nullable ClassOutline outline, String name, String descriptor) {
    for (int i = 0; outline != null && i < outline.methods.size(); i++) {
      ClassOutline.Member method = outline.methods.get(i);
      if (method.name.equals(name) && method.descriptor.equals(descriptor)) {
        return method;
      }
    }
    return null;
  }

  private static @Nullable MethodPattern matching(
      List<MethodPattern> patterns, String className, Method method, MethodFacts facts) {
    for (MethodPattern pattern : patterns) {
      if (pattern.matches(className, method.getName(), facts)) {
        return pattern;
      }
    }
    return null;
  }
}
