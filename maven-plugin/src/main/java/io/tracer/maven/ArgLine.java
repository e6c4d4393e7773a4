package io.tracer.maven;

import java.nio.file.Path;
import java.util.regex.Pattern;

/** Edits a line of JVM arguments, which Surefire splits at spaces outside quotes. */
final class ArgLine {
  private static final String REST_OF_ARGUMENT = "(\"[^\"]*\"|'[^']*')*";

  private ArgLine() {}

  /** Replaces the argument of an earlier execution, as when both pom and command name the goal. */
  static String withAgent(String argLine, Path agent, String options) {
    String start = "-javaagent:" + agent + "=";
    String earlier = Pattern.quote("\"" + escaped(start)) + "[^\"]*\"" + REST_OF_ARGUMENT;
    String others = argLine.replaceFirst(earlier, "").strip();
    return ("\"" + escaped(start + options) + "\" " + others).strip();
  }

  /** There is no escape character, so a double quote goes between single ones. */
  private static String escaped(String text) {
    return text.replace("\"", "\"'\"'\"");
  }
}
