package programs.handoffs;

import java.awt.EventQueue;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Hand-offs to the event queue of AWT and Swing, which needs no display. */
public final class OnSwing implements Supplier<List<Mechanism>> {
  @Override
  public List<Mechanism> get() {
    System.setProperty("java.awt.headless", "true");
    return Arrays.asList(Mechanism.of("invokeLater", EventQueue::invokeLater));
  }
}
