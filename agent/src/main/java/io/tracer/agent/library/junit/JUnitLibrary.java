package io.tracer.agent.library.junit;

import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.Getters;
import io.tracer.agent.boot.RunHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.bytebuddy.asm.Advice;

/** JUnit 4, and Jupiter from JUnit 5 on. */
public final class JUnitLibrary implements Library {
  private static final String PURPOSE = "the set-up and tear-down of JUnit's tests";
  private static final List<String> TESTS =
      Arrays.asList(
          "org.junit.Test",
          "org.junit.experimental.theories.Theory",
          "org.junit.jupiter.api.Test",
          "org.junit.jupiter.api.RepeatedTest",
          "org.junit.jupiter.api.TestFactory",
          "org.junit.jupiter.api.TestTemplate",
          "org.junit.jupiter.params.ParameterizedTest");

  @Override
  public void addRoles(RoleTable roles) {
    roles.add(
        "methods with the test annotations of JUnit 4 and JUnit 5",
        new RoleTable.AnnotationRule(Role.TEST, Role.Basis.ENTRY, TESTS));
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add(
            "org.junit.jupiter.engine.descriptor.TestMethodTestDescriptor",
            "execute(Lorg/junit/jupiter/engine/execution/JupiterEngineExecutionContext;Lorg/junit/platform/engine/support/hierarchical/Node$DynamicTestExecutor;)Lorg/junit/jupiter/engine/execution/JupiterEngineExecutionContext;",
            RunsInJupiter.class,
            PURPOSE)
        .guarded();
    hooks.add("org.junit.runners.ParentRunner", "runLeaf", RunsLeaf.class, PURPOSE).guarded();
    hooks.add(
        "org.junit.internal.runners.model.EachTestNotifier", "addFailure", Fails.class, PURPOSE);
  }

  @Override
  public void addConventions(Conventions conventions) {
    Collections.addAll(conventions.launchers, "junit.", "org.junit.");
  }

  static final class RunsInJupiter {
    private RunsInJupiter() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.This Object test) throws Exception {
      return RunHooks.beginTest(
          ((Class<?>) requireNonNull(Getters.get(test, "getTestClass"))).getName(),
          ((Method) requireNonNull(Getters.get(test, "getTestMethod"))).getName());
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token, @Advice.Argument(0) Object context) throws Exception {
      try {
        Object thrown = Getters.get(context, "getExtensionContext", "getExecutionException");
        Optional<?> failure = (Optional<?>) requireNonNull(thrown);
        // An assumption that does not hold is no failure.
        RunHooks.judgeTest(
            failure.isPresent()
                && !failure.get().getClass().getName().endsWith("TestAbortedException")
                && !failure.get().getClass().getName().endsWith("AssumptionViolatedException"));
      } finally {
        RunHooks.end(token);
      }
    }
  }

  /** JUnit 4 runs a test here, inside its rules and between its set-up and tear-down. */
  static final class RunsLeaf {
    private RunsLeaf() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static int enter(@Advice.Argument(1) Object description) throws Exception {
      // It is like adds[1](com.acme.CartTest).
      String name = String.valueOf(Getters.field(description, "fDisplayName"));
      int open = name.endsWith(")") ? name.lastIndexOf('(') : -1;
      int parameters = name.indexOf('[');
      if (open <= 0) {
        return 0;
      }
      int token =
          RunHooks.beginTest(
              name.substring(open + 1, name.length() - 1),
              name.substring(0, parameters > 0 ? Math.min(parameters, open) : open));
      RunHooks.judgeTest(false);
      return token;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter int token) {
      RunHooks.end(token);
    }
  }

  static final class Fails {
    private Fails() {}

    @Advice.OnMethodEnter(suppress = StackOverflowError.class)
    static void enter() {
      RunHooks.judgeTest(true);
    }
  }
}
