package io.tracer.agent.library.apachehttp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class ApacheHttpLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new ApacheHttpLibrary());

  @Test
  void bothKindsOfClientAreHooked() {
    assertThat(
            trial.hookedIn(
                "org.apache.hc.client5.http.impl.classic.InternalHttpClient",
                "org.apache.hc.client5.http.impl.async.InternalAbstractHttpAsyncClient"))
        .containsOnly("doExecute", "executeImmediate");
  }
}
