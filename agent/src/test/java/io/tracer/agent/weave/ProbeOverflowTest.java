package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** A probe that overflows the stack must not change how its method goes on. */
class ProbeOverflowTest {
  static class Deep {
    static long returns() {
      return 42;
    }

    static void fails() {
      throw new IllegalStateException("the application's");
    }

    static String catches() {
      try {
        throw new IllegalStateException("caught");
      } catch (IllegalStateException expected) {
        return expected.getMessage();
      }
    }
  }

  private final WovenProgram program = WovenProgram.of(Deep.class);

  @Test
  void aMethodStillReturnsItsResult() throws Exception {
    program.log.overflowing = "exit";

    assertThat(program.run("returns")).isEqualTo(42L);
    assertThat(program.log.missed()).isEqualTo(1);
  }

  @Test
  void aMethodStillThrowsItsOwnException() throws Exception {
    program.log.overflowing = "threw";

    assertThat((Throwable) program.run("fails")).hasMessage("the application's");
  }

  @Test
  void aCatchBlockStillRuns() throws Exception {
    program.log.overflowing = "caught";

    assertThat(program.run("catches")).isEqualTo("caught");
    assertThat(program.log.missed()).isEqualTo(1);
  }
}
