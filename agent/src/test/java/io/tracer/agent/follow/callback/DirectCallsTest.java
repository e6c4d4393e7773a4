package io.tracer.agent.follow.callback;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.facts.PackageTrees;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectCallsTest {
  @ParameterizedTest
  @CsvSource({"com.acme.Shop, true", "org.lib.Promise, false"})
  void theCallerOfTheCallbacksMethodDecides(String caller, boolean isDirect) {
    PackageTrees own = new PackageTrees();
    own.add("com.acme.Shop");
    StackTraceElement[] stack =
        Stream.of(
                "io.tracer.agent.follow.Hook",
                "java.lang.TracerSiteHooks",
                "com.acme.Listener",
                caller,
                "com.acme.Shop")
            .map(type -> new StackTraceElement(type, "f", null, 1))
            .toArray(StackTraceElement[]::new);

    assertThat(DirectCalls.isFromOwnCode(stack, own)).isEqualTo(isDirect);
  }
}
