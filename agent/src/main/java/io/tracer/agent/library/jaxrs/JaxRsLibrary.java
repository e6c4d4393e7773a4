package io.tracer.agent.library.jaxrs;

import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.Role;
import java.util.ArrayList;
import java.util.List;

/** JAX-RS, in {@code javax} and in {@code jakarta}. */
public final class JaxRsLibrary implements Library {
  private static final String[] HTTP_METHODS = {
    "GET", "POST", "PUT", "DELETE", "PATCH", "HEAD", "OPTIONS"
  };

  @Override
  public void addRoles(RoleTable roles) {
    List<String> annotations = new ArrayList<>();
    for (String method : HTTP_METHODS) {
      annotations.add("javax.ws.rs." + method);
      annotations.add("jakarta.ws.rs." + method);
    }
    roles.add(
        "methods with a JAX-RS mapping",
        new RoleTable.AnnotationRule(Role.REQUEST, Role.Basis.MAPPING, annotations));
  }
}
