package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Runs out of stack or heap, survives, and checks that its own bookkeeping is intact. */
@SuppressWarnings({"InfiniteRecursion", "CheckReturnValue", "ModifiedButNotUsed"})
public final class Exhaustion {
  static int entered;
  static int left;
  static int caught;

  static final class Late {
    static int load() {
      return 1;
    }
  }

  static class Link {
    final Link next;

    Link(Link next) {
      this.next = next;
    }
  }

  static final class Endless extends Link {
    Endless() {
      super(new Endless());
    }
  }

  @SuppressWarnings("StatementSwitchToExpressionSwitch") // It also compiles for Java 8.
  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "stack":
        stack();
        break;
      case "virtual":
        stackOfVirtualThread();
        break;
      case "loading":
        System.out.println(loadAtTheBottom() + Late.load());
        break;
      case "garbage":
        garbage();
        break;
      default:
        heap();
    }
    afterwards();
  }

  static void stack() {
    for (int round = 0; round < 20; round++) {
      try {
        descend();
      } catch (StackOverflowError expected) {
        System.out.println("balanced: " + (entered == left));
      }
      try {
        new Endless();
      } catch (StackOverflowError expected) {
        System.out.println("constructed none");
      }
      caught = 0;
      catchAtTheBottom();
      System.out.println("caught " + caught);
    }
  }

  /** With one carrier, this hangs if the overflows have left the thread pinned. */
  static void stackOfVirtualThread() throws Exception {
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    System.out.println(
        threads
            .submit(
                () -> {
                  stack();
                  return threads.submit(() -> "another thread ran").get();
                })
            .get());
  }

  static void descend() {
    entered++;
    try {
      descend();
    } finally {
      left++;
    }
  }

  static void catchAtTheBottom() {
    try {
      catchAtTheBottom();
    } catch (StackOverflowError expected) {
      caught++;
    }
  }

  static int loadAtTheBottom() {
    try {
      return loadAtTheBottom();
    } catch (StackOverflowError expected) {
      return Late.load();
    }
  }

  static void heap() {
    Loop.run(0);
    for (int round = 0; round < 2; round++) {
      List<long[]> hoard = new ArrayList<>();
      try {
        while (true) {
          hoard.add(allocate());
        }
      } catch (OutOfMemoryError expected) {
        Loop.run(100_000);
        hoard.clear();
      }
      System.out.println("survived");
    }
  }

  static void garbage() {
    for (int i = 0; i < 2_000_000; i++) {
      new Link(null);
    }
    System.out.println("done");
  }

  static long[] allocate() {
    return new long[100];
  }

  /** Has no string constants, which the JIT would try to allocate again and again. */
  static final class Loop {
    static void run(int calls) {
      for (int i = 0; i < calls; i++) {
        whileFull();
      }
    }

    static void whileFull() {}
  }

  static void afterwards() {}
}
