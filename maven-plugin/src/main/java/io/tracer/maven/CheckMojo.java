package io.tracer.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** Fails the build if the tests' calls or outcomes differ from a committed baseline. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init")
public final class CheckMojo extends ConvertingMojo {
  private static final String ACCEPT = "run the same build with -Dtracer.accept, and commit ";

  /** The baseline, whose name ends in {@code .calls}. */
  @Parameter(property = "tracer.baseline", defaultValue = "src/test/tracer/tests.calls")
  private File baseline;

  /** Writes the baseline from this build's traces, instead of comparing with it. */
  @Parameter(property = "tracer.accept", defaultValue = "false")
  private boolean accept;

  /** Also fails if a call is made at least this many times as often as in the baseline. */
  @Parameter(property = "tracer.counts")
  private @Nullable String counts;

  /** With false, a difference is only a warning. */
  @Parameter(property = "tracer.haltOnFailure", defaultValue = "true")
  private boolean haltOnFailure;

  @Parameter(defaultValue = "${skipTests}", readonly = true)
  private boolean testsAreSkipped;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  private boolean testsAreNotBuilt;

  @Override
  void run() throws IOException, MojoFailureException {
    Files.deleteIfExists(page());
    Files.deleteIfExists(comment());
    if (!baseline.getName().endsWith(".calls")) {
      throw new MojoFailureException("the name of the baseline must end in .calls: " + baseline);
    }
    if (testsAreSkipped || testsAreNotBuilt) {
      getLog().info("No check, since the tests are skipped.");
    } else if (traces().isEmpty() && !baseline.exists()) {
      getLog().info("No check, since this module has neither traces nor a baseline.");
    } else if (traces().isEmpty()) {
      fail(
          "No test was traced, so nothing can be compared with %s. Run prepare-agent before the tests, and look for its warnings."
              .formatted(baseline));
    } else if (accept) {
      Files.createDirectories(baseline.toPath().getParent());
      trace2xes(traces().path(), baseline);
      getLog().info("Wrote " + baseline + ". Review and commit it.");
    } else if (!baseline.exists()) {
      fail("There is no baseline yet. To make one, " + ACCEPT + baseline);
    } else {
      compare();
    }
  }

  /**
   * A size limits the reports. It would drop other methods in each run, and a baseline is small.
   */
  @Override
  List<String> applicable(List<String> options) {
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < options.size(); i++) {
      if (options.get(i).equals("--max-size")) {
        i++;
      } else if (!options.get(i).startsWith("--max-size=")) {
        kept.add(options.get(i));
      }
    }
    return kept;
  }

  /**
   * Only a comparison that got to its verdict prints anything, and it fails only if it cannot tell.
   */
  @Override
  void onFailure(String messages, List<String> lines) throws MojoFailureException {
    if (lines.isEmpty()) {
      throw new MojoFailureException(messages);
    }
    lines.forEach(getLog()::warn);
    fail(
        (messages.contains("nothing could be compared")
                ? "Nothing could be compared with %s, for the reasons listed above."
                : "The tests may or may not differ from %s, for the reasons listed above.")
            .formatted(baseline));
  }

  private void compare() throws MojoFailureException {
    List<Object> command =
        new ArrayList<>(List.of("diff", "--html", page(), "--markdown", comment()));
    if (counts != null) {
      command.addAll(List.of("--counts", counts));
    }
    command.addAll(List.of(baseline, traces().path()));
    Outcome outcome = trace2xes(command.toArray());
    for (String line : outcome.lines()) {
      if (outcome.differs()) {
        getLog().warn(line);
      } else {
        getLog().info(line);
      }
    }
    if (outcome.differs()) {
      fail(
          "The tests behave differently from the baseline, as listed above and shown in %s. To accept the change, %s%s"
              .formatted(page(), ACCEPT, baseline));
    }
  }

  private Path page() {
    return output("diff.html");
  }

  private Path comment() {
    return output("diff.md");
  }

  private void fail(String message) throws MojoFailureException {
    if (haltOnFailure) {
      throw new MojoFailureException(message);
    }
    getLog().warn(message);
  }
}
