package programs.testing;

import java.util.List;
import org.junit.Before;
import org.junit.Ignore;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.JUnit4;
import org.junit.runners.Parameterized;

/** Run by {@code JUnitCore}. */
public final class WithJUnit4 {
  @RunWith(JUnit4.class)
  public static class Plain {
    @Before
    public void setUp() {
      Till.open();
    }

    @Test
    public void passes() {
      Till.ring(1);
    }

    @Test
    public void fails() {
      Till.ring(-1);
    }

    @Test(timeout = 600_000)
    public void onAnotherThread() {
      Till.ring(1);
    }

    @Ignore("it must not be a case")
    @Test
    public void ignored() {}
  }

  @RunWith(Parameterized.class)
  public static class WithParameters {
    @Parameterized.Parameter public int price;

    @Parameterized.Parameters
    public static List<Integer> prices() {
      return List.of(1, 2, -1);
    }

    @Test
    public void each() {
      Till.ring(price);
    }
  }
}
