package io.tracer.converter.spool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IntPagesTest {
  @Test
  void itAgreesWithAMapAlthoughFewPagesStayInMemory() throws IOException {
    Random random = new Random(3);
    Map<List<Long>, Integer> expected = new HashMap<>();
    try (IntPages pages = new IntPages(3)) {
      for (int step = 0; step < 20_000; step++) {
        int row = random.nextInt(2);
        long index = random.nextInt(2) * (1L << 40) + random.nextInt(2000);
        assertThat(pages.get(row, index))
            .isEqualTo(expected.getOrDefault(List.of((long) row, index), 0));
        if (random.nextBoolean()) {
          pages.set(row, index, step);
          expected.put(List.of((long) row, index), step);
        }
      }
    }
  }
}
