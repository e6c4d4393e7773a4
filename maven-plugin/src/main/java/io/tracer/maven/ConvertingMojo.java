package io.tracer.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tracer.converter.cli.Main;
import io.tracer.converter.cli.Terminal;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that runs trace2xes on the module's traces, with a case per test. */
abstract class ConvertingMojo extends TracerMojo {
  private static final int DIFFERENT = 3;

  /**
   * More options that shape the log, as trace2xes takes them: {@code --skip noise --max-depth 3}.
   */
  @Parameter(property = "tracer.logOptions")
  private String logOptions = "";

  /** A goal may read the same traces twice, and should not remark on them twice. */
  private final Set<String> logged = new HashSet<>();

  /** What a command printed, and whether {@code diff} found the runs to differ. */
  record Outcome(boolean differs, List<String> lines) {}

  /** Takes a command that has failed, with what it printed. */
  void onFailure(String messages, List<String> lines) throws MojoFailureException {
    throw new MojoFailureException(messages);
  }

  /** Returns those of the log's options that this goal passes on. */
  List<String> applicable(List<String> options) {
    return options;
  }

  /** Runs a command line, to which it adds the log's options. */
  final Outcome trace2xes(Object... arguments) throws MojoFailureException {
    List<String> words = new ArrayList<>();
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    words.addAll(List.of("--case", "test"));
    if (!logOptions.isBlank()) {
      words.addAll(applicable(List.of(logOptions.strip().split("\\s+", -1))));
    }
    getLog().debug("trace2xes " + String.join(" ", words));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exitCode = Main.run(new Terminal(out, err, false), words.toArray(String[]::new));
    // The converter runs in Maven's JVM, whose heap has a variable of its own.
    String messages = err.toString(UTF_8).replace("JAVA_OPTS=", "MAVEN_OPTS=").strip();
    if (exitCode != 0 && exitCode != DIFFERENT) {
      onFailure(messages, out.toString(UTF_8).lines().toList());
      return new Outcome(false, List.of());
    }
    for (String message : messages.lines().filter(logged::add).toList()) {
      if (message.contains("warning:")) {
        getLog().warn(message);
      } else {
        getLog().info(message);
      }
    }
    return new Outcome(exitCode == DIFFERENT, out.toString(UTF_8).lines().toList());
  }
}
