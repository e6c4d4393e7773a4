package programs.testing;

import org.testng.annotations.BeforeMethod;
import org.testng.annotations.DataProvider;
import org.testng.annotations.Test;

/** Run by {@code org.testng.TestNG}. */
public final class WithTestNg {
  public static class Plain {
    @BeforeMethod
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

    @Test(enabled = false)
    public void ignored() {}

    @DataProvider
    public Object[][] prices() {
      return new Object[][] {{1}, {2}, {-1}};
    }

    @Test(dataProvider = "prices")
    public void each(int price) {
      Till.ring(price);
    }
  }

  /** The annotation makes a test of each public method that has no other role. */
  @Test
  public static class WholeClass {
    @BeforeMethod
    public void setUp() {
      helper();
    }

    public void unmarked() {
      helper();
    }

    private void helper() {
      Till.open();
    }
  }
}
