package io.tracer.maven;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Adds the agent to the JVMs that Surefire and Failsafe fork, and deletes old traces. */
@Mojo(
    name = "prepare-agent",
    defaultPhase = LifecyclePhase.INITIALIZE,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class PrepareAgentMojo extends TracerMojo {
  /** JaCoCo adds this method to each class, and a trace should be the same without JaCoCo. */
  private static final String COVERAGE = "*#$jacocoInit";

  @Parameter(defaultValue = "${plugin.artifactMap}", readonly = true, required = true)
  private Map<String, Artifact> pluginArtifacts;

  /** The property that gets the agent's argument. */
  @Parameter(property = "tracer.propertyName", defaultValue = "argLine")
  private String propertyName;

  /** Patterns of what to trace besides the project's own code, such as {@code org.h2.jdbc.*}. */
  @Parameter(property = "tracer.includes")
  private List<String> includes = List.of();

  /** Patterns of what not to trace. */
  @Parameter(property = "tracer.excludes")
  private List<String> excludes = List.of();

  /** More options for the agent, such as {@code values=true,mute=1000}. */
  @Parameter(property = "tracer.agentOptions")
  private String agentOptions = "";

  @Override
  void run() throws IOException, MojoFailureException {
    traces().deleteOlderThan(session.getStartTime().toInstant());
    Path agent = requireNonNull(pluginArtifacts.get("io.tracer:agent")).getFile().toPath();
    Properties properties = project.getProperties();
    String argLine = ArgLine.withAgent(properties.getProperty(propertyName, ""), agent, options());
    properties.setProperty(propertyName, argLine);
    getLog().info(propertyName + " set to " + argLine);
    for (String obstacle :
        ForkSettings.obstacles(project, session.getUserProperties(), propertyName)) {
      getLog().warn(obstacle);
    }
  }

  /** An argLine that refers to the property must still work. */
  @Override
  void skipped() {
    project.getProperties().putIfAbsent(propertyName, "");
  }

  private String options() throws MojoFailureException {
    AgentOptions options = new AgentOptions();
    options.add("out", List.of(tracesForTheAgent() + "/"));
    options.add("own", OwnJars.of(project, session.getAllProjects()));
    options.add("include", includes);
    List<String> excluded = new ArrayList<>(excludes);
    excluded.add(COVERAGE);
    options.add("exclude", excluded);
    options.addByDefault("scope", "app");
    options.addByDefault("quiet", "true");
    return options.followedBy(agentOptions);
  }

  /**
   * A fork starts in the module's folder, so it can do without the part that no option can hold.
   */
  private Path tracesForTheAgent() {
    Path folder = traces().path();
    return folder.toString().matches("(?s).*(,|%[pt]).*")
        ? project.getBasedir().toPath().relativize(folder)
        : folder;
  }
}
