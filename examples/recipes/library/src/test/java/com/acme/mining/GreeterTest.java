package com.acme.mining;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Runs under the agent, and so leaves the trace that {@link ReadingIT} reads. */
class GreeterTest {
  @Test
  void greetsEveryone() {
    CommandLine command = new CommandLine(new Greeter());

    command.execute("Ada", "Alan");

    assertEquals("Hello, Ada and Alan", command.getExecutionResult());
  }
}
