package io.tracer.converter.link;

import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EndMatcherTest {
  private static final long SECOND = 1_000_000_000;
  private static final String PORTS = "tcp ::1 5000 ::1 80 1";
  private static final String HEADER = "w3c a-b";

  @Test
  void portsThatAreUsedAgainPairByWhenTheyWereOpenOnSkewedClocks() throws Exception {
    assertThat(
            pairs(
                sent(0, 1, "tcp ::1 4000 ::1 80 1"),
                got(1, 61, "tcp ::1 4000 ::1 80 1"),
                sent(0, 10, PORTS),
                sent(0, 70, PORTS),
                got(1, 70, PORTS),
                got(1, 130, PORTS)))
        .containsExactlyInAnyOrder("1>61", "10>70", "70>130");
  }

  @Test
  void anUntracedClientThatHadTheSamePortGetsNoPair() throws Exception {
    assertThat(pairs(sent(0, 10, PORTS), got(1, 10, PORTS), got(1, 90, PORTS)))
        .containsExactly("10>10");
  }

  @Test
  void twoSendersThatFitAlikeGetNone() throws Exception {
    assertThat(pairs(sent(0, 10, PORTS), sent(2, 10, PORTS), got(1, 10, PORTS))).isEmpty();
  }

  @Test
  void aHeaderPairsEachAttemptUnlessItWasOnlyPassedOn() throws Exception {
    assertThat(pairs(sent(0, 10, HEADER), got(1, 10, HEADER), got(2, 11, HEADER)))
        .containsExactly("10>10", "10>11");
    assertThat(pairs(got(0, 9, HEADER), sent(0, 10, HEADER), got(1, 10, HEADER))).isEmpty();
    assertThat(pairs(sent(0, 9, HEADER), sent(0, 10, HEADER), got(1, 10, HEADER))).isEmpty();
  }

  @Test
  void aMessageMayWaitAndHaveSeveralReceivers() throws Exception {
    String place = "kafka orders 0 7";

    assertThat(pairs(sent(0, 1, place), got(1, 500, place), got(0, 900, place)))
        .containsExactly("1>500", "1>900");
  }

  @Test
  void shiftsPutEveryEffectAfterItsCauseAndLeaveMostClocksAlone() {
    ClockShifts clocks = new ClockShifts(4);
    clocks.add(sent(0, 15, PORTS), got(1, 10, PORTS));
    clocks.add(sent(1, 10, PORTS), got(2, 10, PORTS));

    long[] shifts = clocks.nanos();

    assertThat(shifts[0]).isBetween(-5 * SECOND - 1_000_000, -5 * SECOND + 1000);
    assertThat(Arrays.copyOfRange(shifts, 1, 4)).containsOnly(0);
  }

  private static LinkEnd sent(int input, long second, String key) {
    return new LinkEnd(input, true, second * SECOND, second * SECOND + 1_000_000, key, "");
  }

  private static LinkEnd got(int input, long second, String key) {
    return new LinkEnd(input, false, second * SECOND + 1000, LinkEnd.NEVER, key, "");
  }

  private static List<String> pairs(LinkEnd... ends) throws IOException {
    List<String> pairs = new ArrayList<>();
    try (ScratchFile file = new ScratchFile()) {
      Spool byKey = new Spool(file);
      for (LinkEnd end : ends) {
        end.encode(byKey.group(end.groupOfKey()).body);
      }
      byKey.finish();
      EndMatcher.pair(
          byKey,
          (sender, receiver) -> pairs.add(sender.time() / SECOND + ">" + receiver.time() / SECOND));
    }
    return pairs;
  }
}
