package io.tracer.converter.diff;

import java.util.List;
import java.util.regex.Pattern;

/**
 * Names methods without the numbers that compilers and proxy libraries make up. Those change with
 * the order of the source, or from one run to the next.
 */
public final class StableNames {
  private record Rule(Pattern pattern, String replacement) {
    Rule(String pattern, String replacement) {
      this(Pattern.compile(pattern), replacement);
    }
  }

  private static final List<Rule> CLASS_RULES =
      List.of(
          // The JDK numbers its proxies, and their packages too.
          new Rule("^(?:.*\\.)?\\$Proxy\\d+$", "\\$Proxy"),
          new Rule("(\\$\\$Lambda)\\b.*", "$1"),
          new Rule("[/.]0x\\p{XDigit}+$", ""),
          new Rule(
              "(\\$(?:MockitoMock|ByteBuddy|HibernateProxy|HibernateBasicProxy|auxiliary))\\$\\w+",
              "$1"),
          new Rule("(\\$\\$\\w*(?:CGLIB|Guice))\\$\\$[\\p{XDigit}_]+", "$1"),
          new Rule("(_\\$\\$_j(?:vst|avassist))\\w+", "$1"),
          // Groovy's closures, Clojure's functions, and the JDK's classes for reflection.
          new Rule("(_closure|\\$eval|__|\\.Generated\\w+Accessor)\\d+", "$1"),
          // Anonymous and local classes.
          new Rule("\\$\\d+", "\\$"));

  private static final List<Rule> METHOD_RULES =
      List.of(
          new Rule("(\\$(?:accessor|original))\\$\\w+", "$1"),
          // Lambda bodies of Java, Kotlin and Scala, and synthetic accessors.
          new Rule("(\\$lambda)-\\d+", "$1"),
          new Rule("\\$(?:\\d+|\\p{XDigit}{7,8})(?=\\$|$)", ""));

  /** The parameters of a lambda's body include whatever variables it captures. */
  private static final Pattern LAMBDA_BODY =
      Pattern.compile("^lambda\\$|\\$lambda\\b|\\$anonfun\\$");

  /** A step's name, or a statement's text in quotes. */
  private static final Pattern STEP =
      Pattern.compile("(?s)(?:[A-Z_-]+|send|process)(?: .*)?|\".*\"");

  private StableNames() {}

  public static boolean isStep(String name) {
    return STEP.matcher(name).matches();
  }

  /** Returns {@code a.B$.f(List,int)} for the label {@code a.B$1.f(java.util.List,int)}. */
  public static String ofMethod(String label) {
    if (isStep(label)) {
      return label;
    }
    int open = parametersStart(label);
    int dot = label.lastIndexOf('.', open);
    String name = label.substring(dot + 1, open);
    StringBuilder stable = new StringBuilder(ofClass(label.substring(0, Math.max(0, dot))));
    stable.append('.').append(apply(METHOD_RULES, name));
    if (open < label.length() && !LAMBDA_BODY.matcher(name).find()) {
      String separator = "(";
      for (String type : label.substring(open + 1, label.length() - 1).split(",", -1)) {
        String stableType = ofClass(type);
        stable.append(separator).append(simpleNameOf(stableType));
        separator = ",";
      }
      stable.append(')');
    }
    return stable.toString();
  }

  public static String simpleNameOf(String className) {
    return className.substring(className.lastIndexOf('.') + 1);
  }

  static String ofClass(String className) {
    return apply(CLASS_RULES, className);
  }

  /** Returns the class of a stable method name, or an empty string if it names none. */
  public static String classOf(String method) {
    return method.substring(0, Math.max(0, method.lastIndexOf('.')));
  }

  /** Returns {@code B.f(List)} for the stable name {@code a.B.f(List)}. */
  public static String withoutPackage(String method) {
    return relative(method, packageOf(method));
  }

  /** Returns the package of a stable method name, which may be empty. */
  static String packageOf(String method) {
    return isStep(method) ? "" : classOf(classOf(method));
  }

  /**
   * Leaves out a method's package if it is the given one. A method that has no package then gets a
   * leading dot, so that {@link #absolute} can tell the two apart.
   */
  static String relative(String method, String home) {
    String own = packageOf(method);
    if (home.isEmpty() || isStep(method)) {
      return method;
    }
    return own.equals(home)
        ? method.substring(home.length() + 1)
        : own.isEmpty() ? "." + method : method;
  }

  static String absolute(String written, String home) {
    if (home.isEmpty() || isStep(written)) {
      return written;
    }
    if (written.startsWith(".")) {
      return written.substring(1);
    }
    return packageOf(written).isEmpty() ? home + "." + written : written;
  }

  private static int parametersStart(String label) {
    return label.endsWith(")") && label.contains("(") ? label.lastIndexOf('(') : label.length();
  }

  private static String apply(List<Rule> rules, String name) {
    String stable = name;
    for (Rule rule : rules) {
      stable = rule.pattern.matcher(stable).replaceAll(rule.replacement);
    }
    return stable;
  }
}
