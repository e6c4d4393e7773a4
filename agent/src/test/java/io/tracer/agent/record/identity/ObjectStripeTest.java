package io.tracer.agent.record.identity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectStripeTest {
  private final ObjectStripe stripe = new ObjectStripe();
  private long lastId;

  private static final class Followed {
    final Object object = new Object();
    final ObjectEntry entry;

    Followed(long id, int hash) {
      entry = new ObjectEntry(object, id, hash, null);
      entry.announced = id % 5 != 0;
    }
  }

  /** Few distinct hashes make objects collide. */
  @ParameterizedTest
  @ValueSource(ints = {7, 1000, Integer.MAX_VALUE})
  void liveObjectsAreFoundAndAnnouncedOnesAreFreedOnceAsTheTableGrowsAndShrinks(int hashes) {
    Random random = new Random(hashes);
    List<Followed> live = new ArrayList<>();
    for (int round = 0; round < 16; round++) {
      for (int left = random.nextInt(round % 8 < 3 ? 1000 : 10); left > 0; left--) {
        live.add(insert(Integer.MAX_VALUE - random.nextInt(hashes)));
      }
      List<Long> expected = new ArrayList<>();
      for (int left = live.size() * (1 + random.nextInt(9)) / 10; left > 0; left--) {
        ObjectEntry dying = live.remove(random.nextInt(live.size())).entry;
        dying.clear();
        if (dying.announced) {
          expected.add(dying.id());
        }
      }
      System.gc();
      stripe.sweepAfterCollection();

      assertThat(takeFreedIds()).containsExactlyInAnyOrderElementsOf(expected);
      for (Followed each : live) {
        assertThat(stripe.find(each.object, each.entry.hash)).isSameAs(each.entry);
        assertThat(stripe.find(new Object(), each.entry.hash)).isNull();
      }
    }
  }

  @Test
  void aClearedStripeStillServesAThreadThatWasInsideAProbe() {
    Followed before = insert(1);
    stripe.clear();
    Followed after = insert(1);

    assertThat(stripe.find(before.object, 1)).isNull();
    assertThat(stripe.find(after.object, 1)).isSameAs(after.entry);
    assertThat(new ObjectStripe().find(after.object, 1)).isNull();
  }

  private Followed insert(int hash) {
    Followed followed = new Followed(++lastId, hash);
    stripe.insert(followed.entry);
    return followed;
  }

  private List<Long> takeFreedIds() {
    List<Long> ids = new ArrayList<>();
    for (ObjectEntry entry = stripe.takeFreed(); entry != null; entry = entry.nextFreed) {
      ids.add(entry.id());
    }
    return ids;
  }
}
