package io.tracer.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Writes the page index.html and the event log tests.xes, with a case per test. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class ReportMojo extends ConvertingMojo {
  /** The profile of tests.xes. With {@code activities}, each call is one event. */
  @Parameter(property = "tracer.profile", defaultValue = "activities")
  private String profile;

  @Override
  void run() throws IOException, MojoFailureException {
    Path page = output("index.html");
    Path log = output("tests.xes");
    // Those of an earlier build would pass for this one's.
    Files.deleteIfExists(page);
    Files.deleteIfExists(log);
    if (traces().isEmpty()) {
      getLog().info("No report, since no test of this module was traced.");
      return;
    }
    trace2xes(traces().path(), page);
    trace2xes("--profile", profile, traces().path(), log);
    getLog().info("Wrote " + page + " and " + log.getFileName());
  }
}
