package programs;

import java.util.ArrayList;
import java.util.List;

/** Uses the JDK's collections, one of them loaded long before any agent. */
public final class Lists {
  public static void main(String[] arguments) {
    use();
  }

  @SuppressWarnings("JdkObsolete") // Chosen since nothing else loads it.
  static void use() {
    List<String> list = new ArrayList<>();
    list.add("a");
    java.util.Stack<String> stack = new java.util.Stack<>();
    System.out.println(stack.isEmpty() + " " + list);
  }
}
