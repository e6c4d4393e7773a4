package programs;

import jakarta.ws.rs.GET;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.Test;

/**
 * Has a request that hands work off, and tests, so that the outputs have every key. With any
 * argument it is a later version, which differs in each way that {@code diff} reports. It calls the
 * annotated methods itself.
 */
@SuppressWarnings("JUnit4TestNotRun")
public class TwoVersions {
  private static boolean isLater;

  public static void main(String[] arguments) throws Exception {
    isLater = arguments.length > 0;
    TwoVersions program = new TwoVersions();
    program.request();
    program.inBoth();
    if (isLater) {
      program.onlyLater();
    } else {
      program.onlyEarlier();
    }
  }

  @GET
  public void request() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    pool.submit(() -> query(1)).get();
    pool.shutdown();
  }

  @Test
  public void inBoth() {
    for (int row = isLater ? 100 : 1; row > 0; row--) {
      query(row);
    }
    try {
      validate();
      save();
    } catch (IllegalStateException invalid) {
      complain();
    }
  }

  @Test
  public void onlyEarlier() {}

  @Test
  public void onlyLater() {}

  private static int query(int row) {
    return row;
  }

  private static void validate() {
    if (isLater) {
      throw new IllegalStateException();
    }
  }

  private static void save() {}

  private static void complain() {}
}
