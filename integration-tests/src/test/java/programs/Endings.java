package programs;

import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Ends in the way that its argument names. */
public final class Endings {
  public static void main(String[] arguments) throws Exception {
    Runtime.getRuntime().addShutdownHook(new Thread(new FutureTask<>(Endings::slowHook)));
    deep(3, arguments[0]);
  }

  @SuppressWarnings("StatementSwitchToExpressionSwitch") // It also compiles for Java 8.
  static void deep(int levels, String ending) throws Exception {
    if (levels > 0) {
      deep(levels - 1, ending);
      return;
    }
    switch (ending) {
      case "throw":
        throw new IllegalStateException("uncaught");
      case "exit":
        System.exit(3);
        break;
      case "halt":
        Runtime.getRuntime().halt(4);
        break;
      case "daemons":
        startDaemons();
        break;
      case "wait":
        waitForSignal();
        break;
      default:
        break;
    }
  }

  static void startDaemons() throws InterruptedException {
    for (int i = 0; i < 3; i++) {
      Thread daemon = new Thread(() -> Stream.generate(Object::new).forEach(Endings::keepCalling));
      daemon.setDaemon(true);
      daemon.start();
    }
    Thread.sleep(20);
  }

  static void waitForSignal() throws InterruptedException {
    System.out.println("ready");
    Thread.sleep(600_000);
  }

  static Void slowHook() throws InterruptedException {
    Thread.sleep(100);
    inHook();
    return null;
  }

  static void keepCalling(Object argument) {}

  static void inHook() {
    System.out.println("hook");
  }
}
