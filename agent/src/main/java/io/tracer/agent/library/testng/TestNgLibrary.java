package io.tracer.agent.library.testng;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import java.util.Collections;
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
}
