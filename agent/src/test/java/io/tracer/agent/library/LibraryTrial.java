package io.tracer.agent.library;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.advice.Advices;
import io.tracer.agent.hook.HookMatcher;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.OwnCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Shows a library's folder some classes, and tells what it makes of them. */
public final class LibraryTrial {
  private static final ClassLoader LOADER = LibraryTrial.class.getClassLoader();
  private final Library library;

  public LibraryTrial(Library library) {
    this.library = library;
  }

  /** Returns the roles of a public method like {@code f()V}, as in {@code [request:entry]}. */
  public String rolesOf(String method, String... annotations) {
    return rolesOf(List.of(), Opcodes.ACC_PUBLIC, method, annotations);
  }

  public String rolesOf(List<String> onClass, int access, String method, String... annotations) {
    ClassWriter type = new ClassWriter(0);
    type.visit(Opcodes.V17, 0, "app/A", null, "java/lang/Object", null);
    int open = method.indexOf('(');
    type.visitMethod(access, method.substring(0, open), method.substring(open), null, null);
    RoleTable roles = new RoleTable();
    library.addRoles(roles);
    MethodFacts facts =
        new MethodFacts(new ClassFacts(ClassOrigin.JAR, "", onClass), 0, List.of(annotations));
    return roles.rolesOf(new ClassOutline(type.toByteArray()).methods.get(0), facts).toString();
  }

  /**
   * Applies the hooks to classes from the test's class path, requires that no gap arises, and
   * returns the names of the methods that got one.
   */
  public List<String> hookedIn(String... classNames) {
    HookTable hooks = new HookTable();
    library.addHooks(hooks);
    library.addHandOffHooks(hooks);
    for (ExternalKind kind : ExternalKind.values()) {
      library.addStepHooks(hooks, kind);
    }
    List<String> gaps = new ArrayList<>();
    HookMatcher matcher =
        new HookMatcher(hooks, gap -> gaps.add(gap.className() + "#" + gap.method()));
    Advices advices = new Advices(LibraryTrial::classFileOf);
    List<String> hooked = new ArrayList<>();
    for (String name : classNames) {
      LoadingClass type = new LoadingClass(name, LOADER, null, null, classFileOf(name));
      List<HookedMethod> matched = matcher.match(type);
      assertThat(
              new String(
                  advices.advise(type.outline(), true, matched), StandardCharsets.ISO_8859_1))
          .as(name)
          .contains("io/tracer/agent/boot/");
      matched.forEach(each -> hooked.add(each.method.name));
    }
    assertThat(gaps).as("hooks that found no method").isEmpty();
    return hooked;
  }

  public Conventions conventions() {
    Conventions conventions = new Conventions();
    library.addConventions(conventions);
    return conventions;
  }

  /**
   * Tells whether a main class only starts the application, and so says nothing of its packages.
   */
  public boolean isLauncher(String mainClass) {
    return OwnCode.around(mainClass, conventions().launchers).packages().isEmpty();
  }

  public static byte[] classFileOf(String className) {
    try (InputStream in = LOADER.getResourceAsStream(className.replace('.', '/') + ".class")) {
      return requireNonNull(in, className).readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
