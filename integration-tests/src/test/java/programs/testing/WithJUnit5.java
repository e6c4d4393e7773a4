package programs.testing;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs itself. */
public final class WithJUnit5 {
  public static void main(String[] arguments) {
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(selectClass(WithJUnit5.class))
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                .build());
  }

  static List<Integer> prices() {
    return List.of(1, 2, -1);
  }

  @BeforeEach
  void setUp() {
    Till.open();
  }

  @Test
  void passes() {
    Till.ring(1);
  }

  @Test
  void fails() {
    Till.ring(-1);
  }

  @Test
  void callsAnotherTest() {
    passes();
  }

  @Disabled("it must not be a case")
  @Test
  void ignored() {}

  @ParameterizedTest
  @MethodSource("prices")
  void each(int price) {
    Till.ring(price);
  }

  @RepeatedTest(2)
  void repeated() {
    Till.ring(1);
  }

  @TestFactory
  List<DynamicTest> factory() {
    return List.of(DynamicTest.dynamicTest("dynamic", WithJUnit5::dynamic));
  }

  static void dynamic() {
    Till.ring(1);
  }

  @Nested
  class Inside {
    @Test
    void nested() {
      Till.ring(1);
    }
  }
}
