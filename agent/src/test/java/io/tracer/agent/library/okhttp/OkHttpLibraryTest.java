package io.tracer.agent.library.okhttp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class OkHttpLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new OkHttpLibrary());

  @Test
  void aCallIsHookedBehindTheApplicationsInterceptorsAndBehindTheCache() {
    assertThat(
            trial.hookedIn(
                "okhttp3.internal.http.RetryAndFollowUpInterceptor",
                "okhttp3.internal.connection.ConnectInterceptor"))
        .containsExactly("intercept", "intercept");
  }
}
