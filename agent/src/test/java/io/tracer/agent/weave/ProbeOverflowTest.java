package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  @ParameterizedTest
  @CsvSource({"exit, returns", "threw, fails", "caught, catches"})
  void noGuardSwallowsThreadStop(String probe, String method) throws Exception {
    program.log.overflowing = probe;
    program.log.failure = new Error("thrown into the thread");

    assertThat(program.run(method)).isSameAs(program.log.failure);
  }

  @Test
  void aCatchBlockStillRuns() throws Exception {
    program.log.overflowing = "caught";

    assertThat(program.run("catches")).isEqualTo("caught");
    assertThat(program.log.missed()).isEqualTo(1);
  }
}
