package programs.callbacks;

import com.google.common.base.Function;
import com.google.common.collect.Lists;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;

/** Prints all that a program could notice of the hooks around its callbacks. */
@SuppressWarnings({
  "CheckReturnValue",
  "FutureReturnValueIgnored",
  "NullArgumentForNonNullParameter",
  "UnnecessaryLambda",
  "IdentityBinaryExpression"
})
public final class Observant {
  private static SettableFuture<String> missing;
  private static Queue<String> noQueue;

  private Observant() {}

  private interface Stored extends Function<String, String>, Serializable {}

  public static void main(String[] arguments) throws Exception {
    System.out.println(sameLambda() == sameLambda());
    String suffix = "!";
    Stored stored = text -> text + suffix;
    System.out.println(
        stored.getClass().getDeclaredFields().length
            + " "
            + stored.getClass().getDeclaredMethods().length);
    System.out.println(copyOf(stored).apply("copied"));

    print(() -> missing.addListener(() -> {}, MoreExecutors.directExecutor()));
    print(
        () -> {
          synchronized (Observant.class) {
            System.out.println(noQueue.poll());
          }
        });
    print(
        () -> Lists.transform(Arrays.asList("a"), text -> Integer.parseInt(text + suffix)).get(0));

    Object captured = new Object();
    WeakReference<Object> watched = new WeakReference<>(captured);
    leave(captured);
    captured = null;
    System.gc();
    System.out.println(watched.get());
    System.out.println(overflow());
  }

  private static Function<String, String> sameLambda() {
    return text -> text;
  }

  private static void leave(Object captured) {
    Futures.transform(SettableFuture.create(), value -> captured, MoreExecutors.directExecutor());
    List<Object> many = Lists.transform(Collections.nCopies(1000, ""), text -> captured);
    many.forEach(Object::hashCode);
  }

  private static boolean overflow() {
    try {
      return descend(1) < 0;
    } catch (StackOverflowError expected) {
      return true;
    }
  }

  private static int descend(int depth) {
    return Lists.transform(Collections.singletonList(1), step -> descend(depth + step)).get(0);
  }

  private static Stored copyOf(Stored lambda) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(lambda);
    }
    return (Stored)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static void print(Runnable failing) {
    try {
      failing.run();
    } catch (RuntimeException failure) {
      failure.printStackTrace(System.out);
    }
  }
}
