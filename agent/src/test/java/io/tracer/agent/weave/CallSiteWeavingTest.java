package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

/** Probes around a call move its operands, and must put them back as they were. */
class CallSiteWeavingTest {
  static class Calls {
    String text;

    static double wide(long whole, double fraction, char unit) {
      return Math.scalb(whole + fraction, unit - 'a');
    }

    static int nullReceiver() {
      return new Calls().text.indexOf("a", 1);
    }
  }

  @Test
  void argumentsAndResultsOfEverySizeAreRecordedInOrder() throws Exception {
    WovenProgram program = WovenProgram.of(Calls.class, WovenProgram.EVERYTHING);

    assertThat(program.run("wide", 3L, 0.5, 'b')).isEqualTo(7.0);
    assertThat(program.story())
        .isEqualTo(
            "value 3J, value 0.5D, value 98C, enter wide, value 3.5D, value 1I, calling scalb,"
                + " value 7.0D, returning scalb, value 7.0D, exit wide");
  }

  @Test
  void aNullPointerMessageStillSaysWhereTheNullCameFrom() throws Exception {
    WovenProgram program = WovenProgram.of(Calls.class, WovenProgram.EVERYTHING);

    Throwable thrown = (Throwable) program.run("nullReceiver");

    assertThatThrownBy(Calls::nullReceiver).hasMessage(thrown.getMessage());
    assertThat(thrown).hasMessageContaining("\"text\" is null");
    assertThat(program.story()).endsWith("calling indexOf, threw nullReceiver");
  }
}
