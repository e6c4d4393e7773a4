package io.tracer.maven;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the settings with which tests would silently run without the agent. */
final class ForkSettings {
  private static final List<String> RUNNERS =
      List.of("maven-surefire-plugin", "maven-failsafe-plugin");

  private ForkSettings() {}

  /** Returns a warning for each. */
  static Set<String> obstacles(MavenProject project, Properties commandLine, String property) {
    Set<String> warnings = new LinkedHashSet<>();
    if (commandLine.containsKey(property)) {
      warnings.add(
          "-D%s replaces the agent's argument, so the tests run untraced. Set %s in the pom's <properties> instead."
              .formatted(property, property));
    }
    String forks =
        commandLine.getProperty("forkCount", project.getProperties().getProperty("forkCount"));
    for (Plugin plugin : project.getBuildPlugins()) {
      String runner = plugin.getArtifactId();
      if (!RUNNERS.contains(runner)) {
        continue;
      }
      // Maven has merged the plugin's own configuration into each execution's.
      for (PluginExecution execution : plugin.getExecutions()) {
        if (!usesProperty(setting(execution, "argLine", "${argLine}"), property)) {
          warnings.add(
              "The <argLine> of %s drops the agent, so its tests run untraced. Start it with @{%s}."
                  .formatted(runner, property));
        }
        if (setting(execution, "forkCount", String.valueOf(forks)).equals("0")) {
          warnings.add(
              "With forkCount 0, %s starts no JVM, so its tests run untraced.".formatted(runner));
        }
      }
    }
    return warnings;
  }

  /** If the pom defines the property, Maven has put its old value in place of the dollar form. */
  private static boolean usesProperty(String argLine, String property) {
    return argLine.contains("@{" + property + "}") || argLine.contains("${" + property + "}");
  }

  private static String setting(PluginExecution execution, String name, String fallback) {
    Xpp3Dom child = execution.getConfiguration() instanceof Xpp3Dom all ? all.getChild(name) : null;
    return child == null || child.getValue() == null || child.getValue().isEmpty()
        ? fallback
        : child.getValue();
  }
}
