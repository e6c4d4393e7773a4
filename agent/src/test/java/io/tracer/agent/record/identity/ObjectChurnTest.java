package io.tracer.agent.record.identity;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObjectChurnTest {
  @ParameterizedTest
  @CsvSource({
    "300000, 0, 50, true",
    "200000, 0, 20, false", // Too few to matter.
    "300000, 0, 150, false", // The heap is mostly the application's.
    "9000000, 0, 900, false", // The pause would be long.
    "900000, 600000, 100, false", // The last one freed little.
    "1200000, 600000, 100, true"
  })
  void onlyASmallHeapFullOfNewEntriesIsCollected(
      long entries, long survivors, long megabytes, boolean collects) {
    assertThat(ObjectChurn.isWorthCollecting(entries, survivors, megabytes << 20))
        .isEqualTo(collects);
  }
}
