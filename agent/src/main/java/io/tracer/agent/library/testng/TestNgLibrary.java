package io.tracer.agent.library.testng;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RunHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import java.util.Collections;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** TestNG. */
public final class TestNgLibrary implements Library {
  private static final String ANNOTATIONS = "org.testng.annotations.";
  private static final String TEST = ANNOTATIONS + "Test";

  @Override
  public void addRoles(RoleTable roles) {
    roles.add(
        "methods or classes with TestNG's test annotation",
        new RoleTable.AnnotationRule(Role.TEST, Role.Basis.ENTRY, Collections.singletonList(TEST)));
    roles.add("methods or classes with TestNG's test annotation", new WholeClassRule());
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    // The class has moved within version 7.
    for (String invoker : new String[] {"invokers.TestInvoker", "TestInvoker"}) {
      hooks
          .add(
              "org.testng.internal." + invoker,
              "invokeMethod",
              Runs.class,
              "the set-up and tear-down of TestNG's tests")
          .guarded();
    }
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.launchers.add("org.testng.");
  }

  /** The annotation on a class makes tests of its public void methods that have no other job. */
  private static final class WholeClassRule extends RoleTable.RoleRule {
    WholeClassRule() {
      super(Role.TEST, Role.Basis.SHAPE);
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      if (!facts.owner.annotations.contains(TEST)) {
        return false;
      }
      for (String annotation : facts.annotations) {
        if (annotation.startsWith(ANNOTATIONS + "Before")
            || annotation.startsWith(ANNOTATIONS + "After")) {
          return false;
        }
      }
      return (method.access & Opcodes.ACC_PUBLIC) != 0
          && method.descriptor.endsWith(")V")
          && !method.name.startsWith("<")
          && !facts.has(MethodTrait.GENERATED);
    }
  }

  static final class Runs {
    private static final int FAILURE = 2;

    private Runs() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.Argument(0) Object arguments) throws Exception {
      Object test = Getters.get(arguments, "getTestMethod");
      return RunHooks.beginTest(
          Getters.get(test, "getTestClass", "getName"), Getters.get(test, "getMethodName"));
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token, @Advice.Return @Nullable Object result)
        throws Exception {
      try {
        RunHooks.judgeTest(
            result == null || Integer.valueOf(FAILURE).equals(Getters.get(result, "getStatus")));
      } finally {
        RunHooks.end(token);
      }
    }
  }
}
