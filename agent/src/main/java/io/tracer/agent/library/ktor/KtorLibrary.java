package io.tracer.agent.library.ktor;

import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.ClassFiles;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.library.Library;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Ktor's routes and launchers. Its requests are those of its engine, such as Netty. */
public final class KtorLibrary implements Library {
  private static final String PURPOSE = "the routes of Ktor";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks
        .add("io.ktor.server.routing.RoutingRoot", "executeResult", Routes.class, PURPOSE)
        .guarded();
    hooks
        .add("io.ktor.server.routing.Routing", "executeResult", Routes.class, PURPOSE)
        .guarded()
        .optionalInInterface();
  }

  @Override
  public void addConventions(Conventions conventions) {
    conventions.addBundledLauncher(new EngineLauncher());
  }

  /** The application is the class of the first module in the configuration. */
  private static final class EngineLauncher extends Conventions.NamingLauncher {
    EngineLauncher() {
      super("io.ktor.server.", "", "");
    }

    @Override
    public @Nullable String namedElsewhere(String command) {
      Pattern module = Pattern.compile("modules\\s*[=:][\\s\\[\"'-]*([\\w.]+)\\.\\w+");
      for (String file : new String[] {"application.conf", "application.yaml", "application.yml"}) {
        Matcher found = module.matcher(ClassFiles.textOnClassPath(file));
        if (found.find()) {
          return found.group(1);
        }
      }
      return null;
    }
  }

  /**
   * A route prints as its path, and then its other selectors in brackets. It is null when the call
   * resumes.
   */
  static final class Routes {
    private Routes() {}

    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(1) @Nullable Object route) {
      if (route != null && RequestHooks.isInRequest()) {
        RequestHooks.route(route.toString().replaceAll("/\\([^)]*\\)| ?\\[.*\\]", ""));
      }
    }
  }
}
