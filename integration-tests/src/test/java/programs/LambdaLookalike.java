package programs;

import java.io.IOException;

/** Runs a class that is named as Java 8 names those behind lambdas, and waits for its input. */
public final class LambdaLookalike {
  private LambdaLookalike() {}

  static final class Of$$Lambda$1 implements Runnable {
    @Override
    public void run() {
      body();
    }
  }

  public static void main(String[] arguments) throws IOException {
    new Of$$Lambda$1().run();
    while (System.in.read() >= 0) {}
  }

  static void body() {
    System.out.println("ran");
  }
}
