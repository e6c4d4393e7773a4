package io.tracer.agent.library.scala;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.hook.HookTable;
import io.tracer.agent.inspect.Prefixes;
import org.junit.jupiter.api.Test;

class ScalaLibraryTest {
  @Test
  void whatItsCollectionsGetIsNotFollowedButWhatItsFuturesGetIs() {
    HookTable hooks = new HookTable();
    new ScalaLibrary().addHandOffHooks(hooks);

    assertThat(
            Prefixes.startsWithAny("scala/collection/immutable/List.map", hooks.ownersOfCallbacks))
        .isTrue();
    assertThat(Prefixes.startsWithAny("scala/concurrent/Future.map", hooks.ownersOfCallbacks))
        .isFalse();
  }
}
