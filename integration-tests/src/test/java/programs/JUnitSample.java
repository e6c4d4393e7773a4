package programs;

import org.junit.Assert;

/** A JUnit 4 test class for JUnit itself to run under the agent. */
public class JUnitSample {
  @org.junit.Test
  public void passes() {
    Assert.assertEquals(4, Math.addExact(2, 2));
  }

  @org.junit.Test(expected = ArithmeticException.class)
  public void overflows() {
    Assert.assertEquals(0, Math.addExact(Integer.MAX_VALUE, 1));
  }
}
