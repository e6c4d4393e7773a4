package io.tracer.agent.library.jdkhttp;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class JdkHttpLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new JdkHttpLibrary());

  @Test
  void bothClientsAreHooked() {
    assertThat(
            trial.hookedIn(
                "sun.net.www.protocol.http.HttpURLConnection",
                "sun.net.www.protocol.https.AbstractDelegateHttpsURLConnection",
                "jdk.internal.net.http.HttpClientImpl",
                "jdk.internal.net.http.MultiExchange"))
        .containsOnly(
            "getInputStream",
            "getOutputStream",
            "requestFilters",
            "connect",
            "send",
            "sendAsync",
            "responseAsync");
  }
}
