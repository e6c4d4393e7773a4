package io.tracer.converter.flow;

import static java.util.Objects.requireNonNullElse;

import io.tracer.converter.diff.StableNames;
import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.ShortNames;
import io.tracer.converter.log.Source;
import java.util.regex.Pattern;

/**
 * What the cases of one kind have in common.
 *
 * @param title a route, or a method, class, thread or run in short
 * @param fullName the method or class with its package; nothing for a route, whose requests may be
 *     named after several methods
 */
public record FlowSubject(String application, CaseKind kind, String title, String fullName) {
  private static final Pattern PARAMETERS = Pattern.compile("\\([^(]*\\)$");
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** A build tool's fork gives its name to the trace, but is no application. */
  private static final Pattern TEST_RUNNER =
      Pattern.compile("^surefirebooter|\\.(ForkedBooter|GradleWorkerMain)$");

  static FlowSubject of(Case each, CaseKind ofLog) {
    CaseKind kind = each.kindIn(ofLog);
    Source source = each.source();
    // A linked case names its applications call by call.
    String application =
        source.services() != null ? "" : requireNonNullElse(source.labels().app(), "");
    application = TEST_RUNNER.matcher(application).find() ? "" : application;
    String method = each.subject().getOrDefault("method", "");
    if (kind.isOfOneCall()) {
      String title = each.title();
      return new FlowSubject(
          application, kind, title, title.equals(ShortNames.ofMethod(method)) ? method : "");
    }
    String type = each.subject().get("objectClass");
    if (type != null) {
      return new FlowSubject(application, kind, StableNames.simpleNameOf(type), type);
    }
    String thread = each.subject().get("threadName");
    String title = thread == null ? "run" : "thread " + NUMBER.matcher(thread).replaceAll("N");
    return new FlowSubject(application, kind, title, "");
  }

  /** Tells whether this is the method or class, with or without its package and parameters. */
  static boolean isNameOf(String name, String fullName) {
    return !name.isEmpty()
        && (fullName.equals(name) || ("." + withoutParameters(fullName)).endsWith("." + name));
  }

  private static String withoutParameters(String method) {
    return PARAMETERS.matcher(method).replaceFirst("");
  }
}
