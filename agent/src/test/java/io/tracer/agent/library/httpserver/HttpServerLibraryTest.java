package io.tracer.agent.library.httpserver;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class HttpServerLibraryTest {
  private final LibraryTrial trial = new LibraryTrial(new HttpServerLibrary());

  @Test
  void aHandlerMayHaveAnyNameAndALambdaMayCapture() {
    assertThat(trial.rolesOf("serve(Lcom/sun/net/httpserver/HttpExchange;)V"))
        .isEqualTo("[request:shape]");
    assertThat(trial.rolesOf("lambda$main$0(ILcom/sun/net/httpserver/HttpExchange;)V"))
        .isEqualTo("[request:shape]");
  }

  @Test
  void aHelperOrAWrapperIsNoHandler() {
    assertThat(trial.rolesOf("reply(ILcom/sun/net/httpserver/HttpExchange;)V")).isEqualTo("[]");
    assertThat(trial.rolesOf("<init>(Lcom/sun/net/httpserver/HttpExchange;)V")).isEqualTo("[]");
  }
}
