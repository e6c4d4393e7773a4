package io.tracer.agent.weave.site;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.inspect.CallbackTypes;
import io.tracer.agent.inspect.LoadingClass;
import io.tracer.agent.inspect.Supertypes;
import io.tracer.model.internal.facts.OwnCode;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GivingCallsTest {
  private final GivingCalls calls =
      new GivingCalls(
          new CallbackTypes(
              new LoadingClass("com.acme.Shop", null, null, null, new byte[0]),
              OwnCode.ofPackages("com.acme.*"),
              new Supertypes()),
          List.of("org/followed/"));

  @ParameterizedTest
  @CsvSource({
    "org/lib/Promise, then, (ILorg/lib/Reaction;)V, 2",
    "org/lib/Promise, then, (Ljava/util/function/Consumer;Ljava/lang/String;Lorg/lib/Reaction;)V, 5",
    "org/lib/Future, addListener, (Ljava/lang/Runnable;Ljava/util/concurrent/Executor;)V, 1",
    "java/nio/channels/AsynchronousSocketChannel, read, (Ljava/lang/Object;Ljava/nio/channels/CompletionHandler;)V, 2",
    "org/lib/Store, save, (Ljava/lang/Object;Lcom/acme/Order;)V, 0",
    "java/util/stream/Stream, map, (Ljava/util/function/Function;)V, 0",
    "com/acme/Helper, twice, (Ljava/util/function/Function;)V, 0",
    "org/followed/Flux, map, (Ljava/util/function/Function;)V, 0",
    "org/lib/Loop, execute, (Ljava/lang/Runnable;)V, 0",
    "org/lib/Loop, runAtFixedRate, (Ljava/lang/Runnable;J)V, 0",
    "org/lib/Api, fetch, (Lkotlin/coroutines/Continuation;)V, 0"
  })
  void onlyWhatALibraryMayCallBackUnfollowedIsGiven(
      String owner, String name, String descriptor, int parameters) {
    assertThat(calls.callbacksOf(owner, name, descriptor)).isEqualTo(parameters);
  }
}
