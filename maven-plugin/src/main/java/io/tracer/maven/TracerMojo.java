package io.tracer.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** What all goals share. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
abstract class TracerMojo extends AbstractMojo {
  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true, required = true)
  MavenSession session;

  /** Where the reports go. The traces are in its folder {@code traces}. */
  @Parameter(defaultValue = "${project.build.directory}/tracer")
  private File outputDirectory;

  /** Turns the goal off. */
  @Parameter(property = "tracer.skip", defaultValue = "false")
  private boolean skip;

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    if (skip) {
      getLog().info("Skipped, since tracer.skip is set.");
      skipped();
      return;
    }
    try {
      run();
    } catch (IOException failure) {
      throw new MojoExecutionException("cannot use " + outputDirectory + ": " + failure, failure);
    }
  }

  abstract void run() throws IOException, MojoExecutionException, MojoFailureException;

  void skipped() {}

  final Path output(String name) {
    return outputDirectory.toPath().resolve(name);
  }

  final TraceFolder traces() {
    return new TraceFolder(output("traces"));
  }
}
