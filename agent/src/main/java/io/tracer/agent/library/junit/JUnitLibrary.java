package io.tracer.agent.library.junit;

import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** JUnit 4, and Jupiter from JUnit 5 on. */
public final class JUnitLibrary implements Library {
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
  public void addConventions(Conventions conventions) {
    Collections.addAll(conventions.launchers, "junit.", "org.junit.");
  }
}
