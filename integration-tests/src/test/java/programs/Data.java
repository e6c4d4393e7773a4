package programs;

import java.util.List;

/** Passes values of every kind. */
public final class Data {
  public static final List<String> AWKWARD =
      List.of(
          "<a href=\"x\">&amp;</a> ]]>",
          "two\nlines\r\nand\ta tab",
          "  leading and trailing  ",
          "emoji 😀 and é",
          "colon: back\\slash \\u0041",
          "");

  enum Colour {
    RED {
      @Override
      public String toString() {
        throw new AssertionError("the agent ran toString");
      }
    }
  }

  public static void main(String[] arguments) {
    primitives(true, (byte) -1, 'é', (short) 2, 3, Long.MIN_VALUE, 0.1f, Double.NaN);
    for (String text : AWKWARD) {
      text(text);
    }
    text("x".repeat(255) + "😀" + "y".repeat(1000));
    text("nul \0 half " + (char) 0xd800);
    int[] array = {1};
    for (Object each :
        new Object[] {null, 7, 1.5f, 'c', false, Colour.RED, array, array, new Lifetimes.Kept()}) {
      object(each);
    }
  }

  static double primitives(boolean z, byte b, char c, short s, int i, long j, float f, double d) {
    return 0.25;
  }

  static String text(String text) {
    return text;
  }

  static void object(Object object) {}
}
