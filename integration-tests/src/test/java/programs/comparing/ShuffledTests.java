package programs.comparing;

import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Runs the JUnit tests of the package in the first argument, in an order that the second seeds. */
public final class ShuffledTests {
  private ShuffledTests() {}

  public static void main(String[] arguments) {
    LauncherFactory.create()
        .execute(
            LauncherDiscoveryRequestBuilder.request()
                .selectors(DiscoverySelectors.selectPackage(arguments[0]))
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "false")
                .configurationParameter(
                    ClassOrderer.DEFAULT_ORDER_PROPERTY_NAME, ClassOrderer.Random.class.getName())
                .configurationParameter(
                    MethodOrderer.DEFAULT_ORDER_PROPERTY_NAME, MethodOrderer.Random.class.getName())
                .configurationParameter(
                    MethodOrderer.Random.RANDOM_SEED_PROPERTY_NAME, arguments[1])
                .build());
  }
}
