package io.tracer.agent.library;

import io.tracer.agent.hook.Hook;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.apachehttp.ApacheHttpLibrary;
import io.tracer.agent.library.grizzly.GrizzlyLibrary;
import io.tracer.agent.library.grpc.GrpcLibrary;
import io.tracer.agent.library.httpserver.HttpServerLibrary;
import io.tracer.agent.library.javalin.JavalinLibrary;
import io.tracer.agent.library.jaxrs.JaxRsLibrary;
import io.tracer.agent.library.jboss.JBossLibrary;
import io.tracer.agent.library.jdbc.JdbcLibrary;
import io.tracer.agent.library.jdkhttp.JdkHttpLibrary;
import io.tracer.agent.library.jersey.JerseyLibrary;
import io.tracer.agent.library.jetty.JettyLibrary;
import io.tracer.agent.library.jms.JmsLibrary;
import io.tracer.agent.library.junit.JUnitLibrary;
import io.tracer.agent.library.kafka.KafkaLibrary;
import io.tracer.agent.library.kotlin.KotlinLibrary;
import io.tracer.agent.library.ktor.KtorLibrary;
import io.tracer.agent.library.micronaut.MicronautLibrary;
import io.tracer.agent.library.mutiny.MutinyLibrary;
import io.tracer.agent.library.netty.NettyLibrary;
import io.tracer.agent.library.okhttp.OkHttpLibrary;
import io.tracer.agent.library.pekko.PekkoLibrary;
import io.tracer.agent.library.quarkus.QuarkusLibrary;
import io.tracer.agent.library.reactor.ReactorLibrary;
import io.tracer.agent.library.reactornetty.ReactorNettyLibrary;
import io.tracer.agent.library.rxjava.RxJavaLibrary;
import io.tracer.agent.library.scala.ScalaLibrary;
import io.tracer.agent.library.servlet.ServletLibrary;
import io.tracer.agent.library.spring.SpringLibrary;
import io.tracer.agent.library.swing.SwingLibrary;
import io.tracer.agent.library.testng.TestNgLibrary;
import io.tracer.agent.library.tomcat.TomcatLibrary;
import io.tracer.agent.library.undertow.UndertowLibrary;
import io.tracer.agent.library.vertx.VertxLibrary;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.facts.Role;
import java.util.Set;

/** The list of the libraries' folders, and what they know together. */
public final class Libraries {
  private static final Library[] ALL = {
    new ApacheHttpLibrary(),
    new GrizzlyLibrary(),
    new GrpcLibrary(),
    new HttpServerLibrary(),
    new JavalinLibrary(),
    new JaxRsLibrary(),
    new JBossLibrary(),
    new JdbcLibrary(),
    new JdkHttpLibrary(),
    new JerseyLibrary(),
    new JettyLibrary(),
    new JmsLibrary(),
    new JUnitLibrary(),
    new KafkaLibrary(),
    new KotlinLibrary(),
    new KtorLibrary(),
    new MicronautLibrary(),
    new MutinyLibrary(),
    new NettyLibrary(),
    new OkHttpLibrary(),
    new PekkoLibrary(),
    new QuarkusLibrary(),
    new ReactorLibrary(),
    new ReactorNettyLibrary(),
    new RxJavaLibrary(),
    new ScalaLibrary(),
    new ServletLibrary(),
    new SpringLibrary(),
    new SwingLibrary(),
    new TestNgLibrary(),
    new TomcatLibrary(),
    new UndertowLibrary(),
    new VertxLibrary(),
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

  public static void addStepHooks(HookTable hooks, Set<ExternalKind> kinds) {
    for (ExternalKind kind : kinds) {
      for (Library library : ALL) {
        library.addStepHooks(hooks, kind);
      }
    }
  }

  /** The table also describes the roles that these hooks give. */
  public static RoleTable roles(HookTable hooks) {
    RoleTable roles = new RoleTable();
    roles.describe(Role.REQUEST, "the requests of the supported servers");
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
