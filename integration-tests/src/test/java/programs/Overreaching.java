package programs;

import java.io.IOException;

/** Asks for a gigabyte once its input ends. */
public final class Overreaching {
  private Overreaching() {}

  public static void main(String[] arguments) throws IOException {
    System.out.println("ready");
    while (System.in.read() >= 0) {}
    System.out.println(new byte[1 << 30].length);
  }
}
