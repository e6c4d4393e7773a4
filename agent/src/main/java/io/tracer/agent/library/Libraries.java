package io.tracer.agent.library;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.httpserver.HttpServerLibrary;
import io.tracer.agent.library.jaxrs.JaxRsLibrary;
import io.tracer.agent.library.jboss.JBossLibrary;
import io.tracer.agent.library.jetty.JettyLibrary;
import io.tracer.agent.library.junit.JUnitLibrary;
import io.tracer.agent.library.kotlin.KotlinLibrary;
import io.tracer.agent.library.netty.NettyLibrary;
import io.tracer.agent.library.servlet.ServletLibrary;
import io.tracer.agent.library.spring.SpringLibrary;
import io.tracer.agent.library.swing.SwingLibrary;
import io.tracer.agent.library.testng.TestNgLibrary;
import io.tracer.agent.library.tomcat.TomcatLibrary;
import io.tracer.model.internal.facts.Role;

/** The list of the libraries' folders, and what they know together. */
public final class Libraries {
  private static final Library[] ALL = {
    new HttpServerLibrary(),
    new JaxRsLibrary(),
    new JBossLibrary(),
    new JettyLibrary(),
    new JUnitLibrary(),
    new KotlinLibrary(),
    new NettyLibrary(),
    new ServletLibrary(),
    new SpringLibrary(),
    new SwingLibrary(),
    new TestNgLibrary(),
    new TomcatLibrary(),
  };

  private Libraries() {}

  public static void addHooks(HookTable hooks, boolean followsHandOffs) {
    for (Library library : ALL) {
      library.addHooks(hooks);
      if (followsHandOffs) {
        library.addHandOffHooks(hooks);
      }
    }
  }

  /** The table also describes the roles that these hooks give. */
  public static RoleTable roles(HookTable hooks) {
    RoleTable roles = new RoleTable();
    for (Library library : ALL) {
      library.addRoles(roles);
    }
    for (Hook hook : hooks.all()) {
      Role role = hook.role();
      if (role != null) {
        roles.describe(role.name, hook.target.toString());
      }
    }
    return roles;
  }

  public static Conventions conventions() {
    Conventions conventions = new Conventions();
    for (Library library : ALL) {
      library.addConventions(conventions);
    }
    return conventions;
  }
}
