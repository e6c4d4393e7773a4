package io.tracer.agent.library.httpserver;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassOutline;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Library;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.Role;

/** The JDK's HTTP server, in {@code com.sun.net.httpserver}. */
public final class HttpServerLibrary implements Library {
  private static final String EXCHANGE_LAST = "Lcom/sun/net/httpserver/HttpExchange;)V";

  @Override
  public void addRoles(RoleTable roles) {
    roles.add("a JDK HttpHandler", new HandlerRule());
  }

  @Override
  public void addHandOffHooks(HookTable hooks) {
    HttpServerRequestHooks.addTo(hooks);
  }

  /**
   * A handler is often a lambda or a method reference, so any name counts. A lambda's captured
   * values come before the exchange.
   */
  private static final class HandlerRule extends RoleTable.RoleRule {
    HandlerRule() {
      super(Role.REQUEST, Role.Basis.SHAPE);
    }

    @Override
    protected boolean matches(ClassOutline.Member method, MethodFacts facts) {
      if (!method.descriptor.endsWith(EXCHANGE_LAST)) {
        return false;
      }
      boolean takesOnlyTheExchange = method.descriptor.length() == 1 + EXCHANGE_LAST.length();
      return method.name.contains("lambda")
          || (takesOnlyTheExchange && !method.name.equals("<init>"));
    }
  }
}
