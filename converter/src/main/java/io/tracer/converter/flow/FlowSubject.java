package io.tracer.converter.flow;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.diff.StableNames;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.Routes;
import io.tracer.converter.log.Source;
import java.util.regex.Pattern;

/**
 * What the cases of one kind have in common.
 *
 * @param title a route, or a method, class, thread or run in short
 * @param fullName the method or class with its package; nothing for a route, whose requests may be
 *     named after several methods
 */
public record FlowSubject(String application, String title, String fullName) {
  private static final Pattern PARAMETERS = Pattern.compile("\\([^(]*\\)$");
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** A build tool's fork gives its name to the trace, but is no application. */
  private static final Pattern TEST_RUNNER =
      Pattern.compile("^surefirebooter|\\.(ForkedBooter|GradleWorkerMain)$");

  static FlowSubject of(Case each) {
    Source source = each.source();
    // A linked case names its applications call by call.
    String application =
        source.services() != null ? "" : requireNonNullElse(source.labels().app(), "");
    application = TEST_RUNNER.matcher(application).find() ? "" : application;
    String method = each.subject().get("method");
    if (method != null) {
      String title = Routes.routeOf(each.attributes(), shortName(method));
      boolean hasRoute = title.equals(Routes.routeOf(each.attributes(), "")) && !title.isEmpty();
      return new FlowSubject(application, title, hasRoute ? "" : method);
    }
    String type = each.subject().get("objectClass");
    if (type != null) {
      return new FlowSubject(application, StableNames.simpleNameOf(type), type);
    }
    String thread = each.subject().get("threadName");
    String title = thread == null ? "run" : "thread " + NUMBER.matcher(thread).replaceAll("N");
    return new FlowSubject(application, title, "");
  }

  /** Tells whether this is the method or class, with or without its package and parameters. */
  static boolean isNameOf(String name, String fullName) {
    return !name.isEmpty()
        && (fullName.equals(name) || ("." + withoutParameters(fullName)).endsWith("." + name));
  }

  private static String withoutParameters(String method) {
    return PARAMETERS.matcher(method).replaceFirst("");
  }

  private static String shortName(String method) {
    return StableNames.isStep(method)
        ? method
        : StableNames.withoutPackage(withoutParameters(method));
  }
}
