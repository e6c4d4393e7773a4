package io.tracer.agent.library.rxjava;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.agent.library.LibraryTrial;
import org.junit.jupiter.api.Test;

class RxJavaLibraryTest {
  @Test
  void aSerializedSubjectIsHookedWhereItKeepsAnItemAndWhereItPassesThatOn() {
    assertThat(
            new LibraryTrial(new RxJavaLibrary())
                .hookedIn(
                    "io.reactivex.rxjava3.internal.util.AppendOnlyLinkedArrayList",
                    "io.reactivex.rxjava3.internal.util.NotificationLite"))
        .containsOnly("add", "acceptFull");
  }
}
