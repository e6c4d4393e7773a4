package programs.handoffs;

/** The calls that a test looks for. Their arguments say where they belong. */
final class Work {
  private Work() {}

  static void request(int id, Runnable body) {
    body.run();
  }

  static void step(int id, Runnable body) {
    body.run();
  }
}
