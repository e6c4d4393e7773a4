package io.tracer.agent.library.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class GrpcLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new GrpcLibrary());

  @Test
  void itsRequestsAreHookedFromBeginToAnswer() {
    assertThat(
            trial.hookedIn(
                "io.grpc.internal.ServerImpl$ServerTransportListenerImpl",
                "io.grpc.internal.ServerImpl$JumpToApplicationThreadServerStreamListener",
                "io.grpc.internal.AbstractServerStream"))
        .containsOnly(
            "streamCreated", "messagesAvailable", "halfClosed", "onReady", "closed", "close");
  }
}
