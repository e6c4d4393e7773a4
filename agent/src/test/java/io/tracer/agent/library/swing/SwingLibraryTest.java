package io.tracer.agent.library.swing;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class SwingLibraryTest {
  @Test
  void anEventIsHookedWhereItIsMadeAndWhereItRuns() {
    assertThat(new LibraryTrial(new SwingLibrary()).hookedIn("java.awt.event.InvocationEvent"))
        .containsExactly("<init>", "dispatch");
  }
}
