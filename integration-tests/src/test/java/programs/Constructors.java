package programs;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;

/** Each way in which a constructor can fail or be seen before it is done. */
@SuppressWarnings({"ReturnValueIgnored", "CheckReturnValue", "UnusedVariable"})
public final class Constructors {
  static class Base {
    Base(int mode) {
      if (mode == 2) {
        throw new IllegalStateException();
      }
      hook();
    }

    void hook() {}
  }

  static final class Child extends Base {
    Child(int mode) {
      this(mode, mode > 9 ? new Base(0) : null);
    }

    Child(int mode, Base other) {
      super(check(mode));
      if (mode == 3) {
        throw new ArithmeticException();
      }
    }

    static int check(int mode) {
      if (mode == 1) {
        throw new IllegalArgumentException();
      }
      return mode;
    }

    @Override
    void hook() {}
  }

  /** The tests exclude this class. */
  static class Untraced extends Base {
    final Base other = new Base(0);

    Untraced() {
      super(0);
    }
  }

  static final class Grandchild extends Untraced {
    @Override
    void hook() {}
  }

  static final class Bag extends HashSet<String> {
    Bag(List<String> items) {
      super(items);
    }

    Bag() {
      super(-1);
    }

    @Override
    public boolean add(String item) {
      return super.add(item);
    }
  }

  public static void main(String[] arguments) throws Exception {
    before();
    inside();
    after();
    newInArguments();
    throughUntraced();
    calledBack();
    untracedThrows();
    untracedThrowsAndCatches();
    reflectively();
  }

  static void before() {
    attempt(1);
  }

  static void inside() {
    attempt(2);
  }

  static void after() {
    attempt(3);
  }

  static void attempt(int mode) {
    try {
      new Child(mode);
    } catch (RuntimeException failure) {
      System.out.println(failure);
    }
  }

  static void newInArguments() {
    new Child(10);
  }

  static void throughUntraced() {
    new Grandchild().hook();
  }

  static void calledBack() {
    new Bag(Arrays.asList("a")).add("b");
  }

  static void untracedThrows() {
    try {
      new Bag();
    } catch (IllegalArgumentException failure) {
      System.out.println(failure);
    }
  }

  static void untracedThrowsAndCatches() {
    new FutureTask<>((Callable<Bag>) Bag::new).run();
    Child.check(0);
  }

  static void reflectively() {
    try {
      Bag.class.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      System.out.println(failure.getCause());
    }
  }
}
