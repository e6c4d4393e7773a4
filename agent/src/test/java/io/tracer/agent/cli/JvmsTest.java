package io.tracer.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.tracer.agent.session.Request;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class JvmsTest {
  /** The attach API between Java 8 and a later release: it throws even if the agent has loaded. */
  public static final class Mismatched {
    public static Mismatched attach(String pid) {
      return new Mismatched();
    }

    public void loadAgent(String jar, String argument) throws IOException {
      if (jar.equals("loads.jar")) {
        Files.writeString(Path.of(argument.substring(Request.PREFIX.length())), "done\ntracing\n");
      }
      throw new IOException("Non-numeric value found - int expected");
    }

    public void detach() {}
  }

  private static Request.Reply attach(String jar) throws IOException {
    return new Jvms(Mismatched.class, new File(jar))
        .send(
            Long.toString(ProcessHandle.current().pid()),
            new Request(Request.START, "", new File(".")));
  }

  @Test
  void theAgentsAnswerCountsAndNotTheApis() throws IOException {
    assertThat(attach("loads.jar").done).isTrue();
  }

  @Test
  void withoutAnAnswerTheApisErrorIsReported() {
    assertThatIOException().isThrownBy(() -> attach("fails.jar")).withMessageContaining("numeric");
  }
}
