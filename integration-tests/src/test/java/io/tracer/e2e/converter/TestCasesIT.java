package io.tracer.e2e.converter;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.e2e.support.Activities;
import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Xes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.deckfour.xes.model.XLog;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.runner.JUnitCore;
import org.testng.TestNG;
import programs.Lists;
import programs.testing.WithJUnit4;
import programs.testing.WithJUnit5;
import programs.testing.WithTestNg;

/** {@code --case test} on real runs of each test framework. */
class TestCasesIT {
  private static final List<String> IN_EVERY_FRAMEWORK =
      List.of("passes(ring)", "!fails(!ring)", "each(ring)", "each(ring)", "!each(!ring)");

  @TempDir Path folder;

  @SuppressWarnings("ImmutableEnumChecker")
  enum Framework {
    JUNIT_4(
        JUnitCore.class,
        List.of(WithJUnit4.Plain.class.getName(), WithJUnit4.WithParameters.class.getName()),
        "onAnotherThread(ring)"),
    JUNIT_5(
        WithJUnit5.class,
        List.of(),
        "callsAnotherTest(passes(ring))",
        "repeated(ring)",
        "repeated(ring)",
        "factory dynamic(ring)",
        "nested(ring)"),
    TESTNG(
        TestNG.class,
        List.of(
            "-usedefaultlisteners",
            "false",
            "-testclass",
            WithTestNg.Plain.class.getName() + "," + WithTestNg.WholeClass.class.getName()),
        "unmarked(helper(open))");

    final Class<?> main;
    final List<String> arguments;
    final List<String> itsOwnKinds;

    Framework(Class<?> main, List<String> arguments, String... itsOwnKinds) {
      this.main = main;
      this.arguments = arguments;
      this.itsOwnKinds = List.of(itsOwnKinds);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachRunOfATestIsACase(Framework framework) throws Exception {
    trace(framework, "scope=app");

    assertHasACasePerRun(framework, Activities.convert(folder, "--case", "test"));
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource
  void aFullTraceGivesTheSameWithScopeApp(Framework framework) throws Exception {
    trace(framework, "");

    assertHasACasePerRun(framework, Activities.convert(folder, "--case", "test", "--scope", "app"));
  }

  @Test
  void noTestOrRequestIsAnErrorThatSaysWhatWasLookedFor() throws Exception {
    Program.of(Jdk.current(), folder, Lists.class).trace("");

    assertThat(errorOf("test")).contains("JUnit", "TestNG");
    assertThat(errorOf("request")).contains("servlet", "HttpHandler", "Spring", "JAX-RS");
    assertThat(folder.resolve("log.xes")).doesNotExist();
  }

  private String errorOf(String kind) throws Exception {
    Command.Result result = Project.trace2xes(folder, "--case", kind, "trace.zip", "log.xes").run();
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.errLines()).hasSize(1);
    return result.err();
  }

  /** The exit code is not asked for, since some of the tests fail. */
  private void trace(Framework framework, String options) throws Exception {
    Program.withLibraries(Jdk.current(), folder, framework.main, framework.arguments)
        .traced(options)
        .run();
  }

  private static void assertHasACasePerRun(Framework framework, XLog log) {
    assertThat(Activities.trees(log))
        .allMatch(tree -> tree.startsWith("setUp(") || tree.contains("each("))
        .map(tree -> tree.replaceFirst("^setUp\\S* ", ""))
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(IN_EVERY_FRAMEWORK.stream(), framework.itsOwnKinds.stream()).toList());
    assertThat(Activities.ofCases(log, "concept:name")).doesNotHaveDuplicates();
    assertThat(log.stream())
        .allSatisfy(
            each -> {
              String test = Xes.value(each, "concept:name").replaceFirst(" #\\d+$", "(");
              boolean threw = Activities.tree(each).contains("!");
              assertThat(Xes.value(each, "method")).contains("." + test);
              assertThat(Xes.value(each, "outcome")).isEqualTo(threw ? "threw" : "returned");
              assertThat(Xes.value(each, "test.case.result.status"))
                  .isEqualTo(threw ? "fail" : "pass");
            });
  }
}
