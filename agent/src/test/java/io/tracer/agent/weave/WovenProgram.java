package io.tracer.agent.weave;

import static io.tracer.agent.library.LibraryTrial.classFileOf;

import io.tracer.agent.advice.AdviceTemplate;
import io.tracer.agent.advice.Advices;
import io.tracer.agent.bytebuddy.ByteBuddyRewriter;
import io.tracer.agent.hook.HookMatcher;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookedMethod;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.library.Libraries;
import io.tracer.agent.options.BadOptionException;
import io.tracer.agent.options.Options;
import io.tracer.agent.scope.Scope;
import io.tracer.agent.scope.SelectedMethods;
import io.tracer.agent.template.TemplateCompiler;
import io.tracer.model.internal.gap.Gap;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Weaves a class and those beside it in the same test, and runs them in this JVM. They load through
 * a loader of their own, so the JVM verifies them.
 */
final class WovenProgram extends ClassLoader {
  static final Features DEFAULTS = new Features(true, false, false, false);
  static final Features EVERYTHING = new Features(true, true, true, false);

  static final ClassRewriter REWRITER = new ByteBuddyRewriter();
  private static final Advices ADVICES = new Advices(WovenProgram::templateOf);

  final HookTable hooks = new HookTable();
  final List<String> hookFailures = new ArrayList<>();
  final ProbeLog log = new ProbeLog();
  final Map<String, String> gaps = new HashMap<>();

  private final String mainClass;
  private final Features features;
  private final Map<String, byte[]> given = new HashMap<>();
  private String options = "";

  private WovenProgram(String mainClass, Features features) {
    super(WovenProgram.class.getClassLoader());
    this.mainClass = mainClass;
    this.features = features;
  }

  static WovenProgram of(Class<?> nested, Features features) {
    return new WovenProgram(nested.getName(), features);
  }

  static WovenProgram of(Class<?> nested) {
    return of(nested, DEFAULTS);
  }

  static WovenProgram of(HandWrittenClass type, Features features) {
    WovenProgram program = new WovenProgram(HandWrittenClass.NAME, features);
    program.given.put(HandWrittenClass.NAME, type.toBytes());
    return program;
  }

  WovenProgram excluding(String patterns) {
    options = "exclude=" + patterns;
    return this;
  }

  /** Calls a static method, and returns its result or what it threw. */
  Object run(String methodName, Object... arguments) throws ReflectiveOperationException {
    log.activate();
    Method method =
        Arrays.stream(loadClass(mainClass).getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(methodName))
            .findFirst()
            .orElseThrow();
    method.setAccessible(true);
    try {
      return method.invoke(null, arguments);
    } catch (InvocationTargetException thrown) {
      return thrown.getCause();
    }
  }

  String story() {
    return String.join(", ", log.events);
  }

  byte[] weave(String className, byte[] classFile) {
    SelectedMethods selection =
        scope().select(new LoadingClass(className, this, null, null, classFile), List.of());
    if (selection == null) {
      return classFile;
    }
    ClassWeaver weaver = new ClassWeaver(REWRITER, selection, this, features);
    byte[] woven = weaver.weave();
    weaver.gaps().forEach((method, gap) -> gaps.put(method, gap.reason()));
    return woven;
  }

  byte[] hook(String className, byte[] classFile) {
    Consumer<Gap> report = gap -> hookFailures.add(gap.reason());
    List<HookedMethod> matched =
        new HookMatcher(hooks, report)
            .match(new LoadingClass(className, this, null, null, classFile));
    byte[] hooked = new HookWeaver(ADVICES, report).weave(className, classFile, matched, null);
    return hooked == null ? classFile : hooked;
  }

  private Scope scope() {
    try {
      return new Scope(
          new Options("scope=all," + options), "", Libraries.conventions(), Libraries.roles(hooks));
    } catch (BadOptionException bad) {
      throw new AssertionError(bad);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.replaceFirst("\\$.*", "").equals(mainClass.replaceFirst("\\$.*", ""))) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    if (loaded != null) {
      return loaded;
    }
    byte[] woven = weave(name, given.containsKey(name) ? given.get(name) : classFileOf(name));
    byte[] hooked = hook(name, woven);
    return defineClass(name, hooked, 0, hooked.length);
  }

  private static byte[] templateOf(String name) {
    try {
      return TemplateCompiler.compile(Class.forName(name.replace(AdviceTemplate.SUFFIX, "")));
    } catch (ClassNotFoundException missing) {
      throw new AssertionError(missing);
    }
  }
}
