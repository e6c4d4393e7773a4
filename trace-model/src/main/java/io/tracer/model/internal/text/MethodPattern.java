package io.tracer.model.internal.text;

import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern such as {@code com.acme.*} or {@code com.acme.Cart#add*}, shared by the agent's and the
 * converter's filters. {@code *} spans dots. In place of the class, {@code @GetMapping} or {@code
 * @com.acme.Job} stands for the methods and classes that have this annotation.
 */
public final class MethodPattern {
  private final String text;
  private final String classes;
  private final String methods;

  private MethodPattern(String text) {
    int hash = text.indexOf('#');
    this.text = text;
    this.classes = (hash < 0 ? text : text.substring(0, hash)).replace('/', '.');
    this.methods = hash < 0 ? "*" : text.substring(hash + 1);
    if (classes.isEmpty()
        || classes.equals("@")
        || methods.isEmpty()
        || methods.indexOf('#') >= 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a pattern like com.acme.*, com.acme.Cart#add* or @GetMapping");
    }
  }

  /** Parses patterns joined by colons; throws IllegalArgumentException with a line for the user. */
  public static List<MethodPattern> parseAll(String joined) {
    List<MethodPattern> patterns = new ArrayList<>();
    for (String pattern : joined.split(":", -1)) {
      patterns.add(new MethodPattern(pattern.trim()));
    }
    return patterns;
  }

  /** By names alone, which no annotation pattern matches. */
  public boolean matches(String className, String methodName) {
    return matches(className, methodName, MethodFacts.UNKNOWN);
  }

  /** An external step also matches by its name alone, as in {@code SELECT *}. */
  public boolean matches(String className, String methodName, MethodFacts facts) {
    if (facts.owner.origin == ClassOrigin.EXTERNAL && glob(text, methodName)) {
      return true;
    }
    return matchesMethod(methodName)
        && (isAnnotation()
            ? matchesAny(facts.annotations) || matchesAny(facts.owner.annotations)
            : matchesClass(className));
  }

  public boolean isAnnotation() {
    return classes.charAt(0) == '@';
  }

  /** For an annotation pattern. The name may leave out the package, and any outer class. */
  public boolean matchesAny(List<String> annotations) {
    String wanted = classes.substring(1).replace('$', '.');
    for (String annotation : annotations) {
      String name = annotation.replace('$', '.');
      if (glob(wanted, name) || glob("*." + wanted, name)) {
        return true;
      }
    }
    return false;
  }

  public boolean matchesMethod(String methodName) {
    return glob(methods, methodName);
  }

  /** Tells whether some method of the class could match. */
  public boolean matchesClass(String className) {
    return isAnnotation() || glob(classes, className);
  }

  public boolean coversWholeClasses() {
    return methods.equals("*") && !isAnnotation();
  }

  /** Returns what the class pattern spells out before its first wildcard. */
  public String literalPrefix() {
    int star = isAnnotation() ? 0 : classes.indexOf('*');
    return star < 0 ? classes : classes.substring(0, star);
  }

  /** Matches text against a pattern in which {@code *} stands for any characters. */
  public static boolean glob(String pattern, String text) {
    int p = 0;
    int t = 0;
    int afterStar = -1;
    int starMatchedUpTo = 0;
    while (t < text.length()) {
      if (p < pattern.length() && pattern.charAt(p) == '*') {
        afterStar = ++p;
        starMatchedUpTo = t;
      } else if (p < pattern.length() && pattern.charAt(p) == text.charAt(t)) {
        p++;
        t++;
      } else if (afterStar >= 0) {
        p = afterStar;
        t = ++starMatchedUpTo;
      } else {
        return false;
      }
    }
    while (p < pattern.length() && pattern.charAt(p) == '*') {
      p++;
    }
    return p == pattern.length();
  }

  @Override
  public String toString() {
    return text;
  }
}
