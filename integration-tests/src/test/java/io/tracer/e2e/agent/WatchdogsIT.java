package io.tracer.e2e.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tracer.e2e.support.Command;
import io.tracer.e2e.support.Jdk;
import io.tracer.e2e.support.OnEachJdk;
import io.tracer.e2e.support.Program;
import io.tracer.e2e.support.Project;
import io.tracer.e2e.support.Trace;
import io.tracer.model.EventType;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.MockedJdk;
import programs.Stopping;
import programs.Watched;

/** Tools that replace the JDK's methods, or act on a thread while it is inside a probe. */
@Tag("slow")
class WatchdogsIT {
  private static final String OPTIONS = "include=programs.*," + Program.EVERY_OPTION;

  @TempDir Path folder;

  @OnEachJdk(since = 11)
  void probesCallNoMethodOfAMockedJdkType(Jdk jdk) throws Exception {
    Program program =
        Program.withLibraries(jdk, folder, MockedJdk.class)
            .withJvmOptions("-javaagent:" + Project.jarOf("org.mockito.Mockito"));

    assertThat(program.traced(OPTIONS).run().succeeded().out().lines())
        .containsExactly("true []", "true []", "true []", "add", "offer", "poll", "offer", "ran");
    Trace trace = program.trace();
    assertThat(trace.count(EventType.RETURN, "busy")).isEqualTo(100_000);
    assertThat(trace.events(EventType.RETURN))
        .filteredOn(event -> event.call().method().name().equals("elsewhere"))
        .singleElement()
        .matches(event -> event.threadName().equals("renamed"));
    assertThat(trace.untraced()).isEmpty();
  }

  @Test
  void noProbeSwallowsThreadStop() throws Exception {
    assumeTrue(Jdk.current().version() < 20);
    Program program = Program.of(Jdk.current(), folder, Stopping.class);

    assertThat(program.traced("quiet").run()).isEqualTo(new Command.Result(0, "all stopped\n", ""));
    assertThat(program.trace().count(EventType.RETURN, "cleanUp")).isEqualTo(100);
  }

  @Test
  void blockHoundSeesNoBlockingWhileAThreadWaitsForTheWriter() throws Exception {
    assumeTrue(Jdk.current().version() <= 25); // It needs a flag that may be removed.
    Program program =
        Program.withLibraries(Jdk.current(), folder, Watched.class)
            .withJvmOptions("-XX:+AllowRedefinitionToAddDeleteMethods", "-Xmx64m");

    assertThat(program.traced("include=programs.*").run().succeeded().out())
        .isEqualTo("121393\n".repeat(8));
    assertThat(program.trace().count(EventType.RETURN, "fibonacci")).isEqualTo(8 * 392_835);
  }
}
