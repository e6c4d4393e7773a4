package io.tracer.e2e.html;

/** A program whose thread name and values look like markup. */
public final class Mischief {
  static final String TEXT = "</script><!--<img src=x onerror=f()>'\"😀";

  private Mischief() {}

  public static void main(String[] arguments) throws InterruptedException {
    for (String name : new String[] {TEXT, "__proto__"}) {
      Thread thread = new Thread(() -> echo(name), name);
      thread.start();
      thread.join();
    }
  }

  private static String echo(String text) {
    return String.valueOf(text.toCharArray());
  }
}
