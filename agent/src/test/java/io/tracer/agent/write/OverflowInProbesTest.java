package io.tracer.agent.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.TraceEvent;
import io.tracer.model.TraceReader;
import io.tracer.model.internal.read.TraceChecker;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lets each call that the probes make overflow the stack in turn, alone or with the next ones. */
@Tag("slow")
class OverflowInProbesTest {
  private static final ShortStack STACK = new ShortStack();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"'', 1", "'', 3", "objects=ids, 1", "mute=1000000, 2"})
  void anEventIsRecordedOnceOrItsLossIsNamedAndNoThreadStaysPinned(String options, int times)
      throws Exception {
    Method play =
        STACK
            .loadClass(OverflowingProbeScript.class.getName())
            .getMethod("play", Path.class, String.class, int.class, int.class);
    Path trace = folder.resolve("t.zip");
    play.invoke(null, folder, options, 0, 0); // A class whose initializer overflows is lost.
    int call = 0;
    for (; ; call++) {
      Files.delete(trace);
      List<?> happened = (List<?>) play.invoke(null, folder, options, call, times);
      if (happened == null) {
        break;
      }
      assertThat(ShortStack.takePins()).as("pins after an overflow in call %d", call).isZero();
      assertThat(TraceChecker.check(trace, 5)).as("after an overflow in call %d", call).isEmpty();
      compare(trace, List.copyOf(happened), "after an overflow in call " + call);
    }
    assertThat(call).isGreaterThan(200);
  }

  private static void compare(Path trace, List<Object> happened, String when) throws IOException {
    List<Object> recorded = new ArrayList<>();
    int objects = 0;
    boolean namesLoss = false;
    try (TraceReader reader = TraceReader.open(trace, recorded::add)) {
      for (TraceEvent event = reader.next(); event != null; event = reader.next()) {
        switch (event.type()) {
          case RETURN, RETURNING, HANDLE ->
              recorded.add(event.type() + " " + event.call().method().name());
          case OBJECT_ALLOCATION -> objects++;
          case UNTRACED -> {
            assertThat(event.untraced().reason()).as(when).contains("no stack or heap was left");
            namesLoss = true;
          }
          default -> {}
        }
      }
    }
    if (namesLoss) {
      assertThat(happened).as(when).containsSubsequence(recorded);
    } else {
      assertThat(recorded).as(when).isEqualTo(happened);
      assertThat(objects).as("objects " + when).isEqualTo(3);
    }
  }
}
