package io.tracer.agent.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Only the handlers that a programmer wrote count as catch blocks. */
class CatchWeavingTest {
  static class Failing implements AutoCloseable {
    @Override
    public void close() throws IOException {
      throw new IOException();
    }
  }

  static class Catches {
    static String written(String number) {
      try {
        return "number " + Integer.parseInt(number);
      } catch (NumberFormatException wrong) {
        return "no number";
      }
    }

    static int added(Object lock) throws IOException {
      synchronized (lock) {
        try (Failing resource = new Failing()) {
          throw new IllegalStateException(resource.getClass().getName());
        } finally {
          lock.notifyAll();
        }
      }
    }

    static String startsWithNew(boolean choice) {
      try {
        throw new IOException();
      } catch (IOException expected) {
        return new StringBuilder(choice ? "a" : "b").reverse().toString();
      }
    }
  }

  @Test
  void aCatchBlockIsRecordedWhenItRuns() throws Exception {
    WovenProgram program = WovenProgram.of(Catches.class);

    assertThat(program.run("written", "1")).isEqualTo("number 1");
    assertThat(program.run("written", "x")).isEqualTo("no number");

    assertThat(program.story())
        .isEqualTo(
            "enter written, exit written, enter written, caught NumberFormatException, exit written");
  }

  @Test
  void finallySynchronizedAndResourcesAreNoCatchBlocks() throws Exception {
    WovenProgram program = WovenProgram.of(Catches.class).excluding("*$Failing");
    Object lock = new Object();

    Throwable thrown = (Throwable) program.run("added", lock);

    assertThat(thrown).isInstanceOf(IllegalStateException.class);
    assertThat(thrown.getSuppressed()).hasSize(1);
    assertThat(Thread.holdsLock(lock)).isFalse();
    assertThat(program.story()).isEqualTo("enter added, threw added");
  }

  @Test
  void framesStillNameAnObjectUnderConstruction() throws Exception {
    WovenProgram program = WovenProgram.of(Catches.class, WovenProgram.EVERYTHING);

    assertThat(program.run("startsWithNew", true)).isEqualTo("a");
    assertThat(program.log.events).containsOnlyOnce("caught IOException");
  }
}
