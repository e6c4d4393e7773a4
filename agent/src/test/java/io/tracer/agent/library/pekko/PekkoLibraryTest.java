package io.tracer.agent.library.pekko;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class PekkoLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new PekkoLibrary());

  @Test
  void aMessageIsHookedWhereItIsPostedAndDelivered() {
    assertThat(
            trial.hookedIn(
                "org.apache.pekko.dispatch.Mailbox",
                "org.apache.pekko.actor.ActorCell",
                "org.apache.pekko.actor.UnstartedCell"))
        .containsOnly("enqueue", "invoke", "sendMessage");
  }
}
