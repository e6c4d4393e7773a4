package programs;

import java.io.ObjectStreamClass;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.stream.Stream;

/** Prints all that a program can see of its own classes and failures. */
@SuppressWarnings("ReturnValueIgnored")
public final class Shape {
  static final class Node implements Serializable {
    Node next;
    int[] numbers;

    Node following(int steps, long wide) {
      return next;
    }
  }

  public static void main(String[] arguments) throws Exception {
    System.out.println(
        sorted(Node.class.getDeclaredMethods()) + " " + sorted(Node.class.getDeclaredFields()));
    System.out.println(ObjectStreamClass.lookup(Node.class).getSerialVersionUID());
    Node node = new Node();
    print(() -> node.next.following(1, 2));
    print(() -> node.following(1, 2).following(3, 4));
    print(() -> node.numbers[0]++);
    Runnable proxy =
        (Runnable)
            Proxy.newProxyInstance(
                Shape.class.getClassLoader(),
                new Class<?>[] {Runnable.class},
                (self, method, values) -> node.next.next);
    print(proxy);
    for (int i = 0; i < 40; i++) {
      Shape.class.getDeclaredMethod("reflected", boolean.class).invoke(null, i == 39);
    }
    System.out.println(Thread.activeCount() + " " + new Thread().getName());
    System.out.println(System.getProperty("user.timezone"));
    for (String hidden : List.of("java.lang", "jdk.internal.misc", "jdk.internal.vm")) {
      Module base = Object.class.getModule();
      System.out.println(
          base.isOpen(hidden, Shape.class.getModule())
              + " "
              + base.isExported(hidden, Shape.class.getModule()));
    }
  }

  static void reflected(boolean last) {
    if (last) {
      printStack(new Throwable());
    }
  }

  static void print(Runnable failing) {
    try {
      failing.run();
    } catch (NullPointerException expected) {
      printStack(expected);
    }
  }

  /** Byte Buddy has the JDK generate classes first, so the application's get other numbers. */
  static void printStack(Throwable failure) {
    StringWriter stack = new StringWriter();
    failure.printStackTrace(new PrintWriter(stack));
    System.out.print(stack.toString().replaceAll("([pP]roxy|Accessor)\\d+", "$1N"));
  }

  static List<String> sorted(Object[] members) {
    return Stream.of(members).map(Object::toString).sorted().toList();
  }
}
