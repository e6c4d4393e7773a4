package io.tracer.agent.library.servlet;

import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;
import java.util.Arrays;
import java.util.List;

/** Servlets, in {@code javax} and in {@code jakarta}. */
public final class ServletLibrary implements Library {
  private static final List<String> SERVICE_DESCRIPTORS =
      Arrays.asList(
          "(Ljavax/servlet/ServletRequest;Ljavax/servlet/ServletResponse;)V",
          "(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V");

  @Override
  public void addRoles(RoleTable roles) {
    roles.add("a servlet's service method", new ServiceRule());
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.applicationFolders.add("WEB-INF/classes");
  }

  /** The signature is proof enough, and needs no look at the supertypes. */
  private static final class ServiceRule extends RoleTable.RoleRule {
    ServiceRule() {
      super(Role.REQUEST, Role.Basis.ENTRY);
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      return method.name.equals("service") && SERVICE_DESCRIPTORS.contains(method.descriptor);
    }
  }
}
