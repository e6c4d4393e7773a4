package io.tracer.converter.log;

import io.tracer.model.MethodInfo;
import io.tracer.model.internal.facts.MethodFacts;
import java.util.Set;

/** Recognizes the test methods of JUnit 4, JUnit 5 and TestNG. */
final class TestAnnotations {
  private static final String TESTNG = "org.testng.annotations.";
  private static final Set<String> OF_TESTS =
      Set.of(
          "org.junit.Test",
          "org.junit.experimental.theories.Theory",
          "org.junit.jupiter.api.Test",
          "org.junit.jupiter.api.RepeatedTest",
          "org.junit.jupiter.api.TestFactory",
          "org.junit.jupiter.api.TestTemplate",
          "org.junit.jupiter.params.ParameterizedTest",
          TESTNG + "Test");

  private TestAnnotations() {}

  static boolean markMethod(MethodFacts facts) {
    return facts.annotations.stream().anyMatch(OF_TESTS::contains);
  }

  /** TestNG's annotation on a class makes tests of its void methods that have no other role. */
  static boolean markThroughClass(MethodInfo method, MethodFacts facts) {
    return facts.owner.annotations.contains(TESTNG + "Test")
        && String.valueOf(method.descriptor()).endsWith(")V")
        && !method.name().startsWith("<")
        && !method.name().contains("lambda$")
        && facts.annotations.stream()
            .noneMatch(
                name -> name.startsWith(TESTNG + "Before") || name.startsWith(TESTNG + "After"));
  }
}
