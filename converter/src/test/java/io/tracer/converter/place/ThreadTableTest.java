package io.tracer.converter.place;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ThreadTableTest {
  private static final class State extends ThreadTable.Entry {
    State(long id) {
      super(id);
    }
  }

  @Test
  void agreesWithAMapAsThreadsComeAndGo() {
    Random random = new Random(1);
    ThreadTable<State> table = new ThreadTable<>();
    Map<Long, State> expected = new HashMap<>();
    long[] ids = random.longs(500).toArray();
    for (int step = 0; step < 50_000; step++) {
      long id = ids[random.nextInt(1 + step / 100)];
      assertThat(table.get(id)).isSameAs(expected.get(id));
      if (random.nextBoolean()) {
        expected.putIfAbsent(id, table.computeIfAbsent(id, State::new));
      } else {
        table.remove(id);
        expected.remove(id);
      }
    }

    assertThat(table.values()).containsExactlyInAnyOrderElementsOf(expected.values());
  }
}
