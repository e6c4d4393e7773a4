package io.tracer.benchmarks;

import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.stream.IntStream;

/**
 * Runs lambdas in one kind of hot stream, and after a warm-up prints the nanoseconds per element.
 */
public final class StreamLoop {
  private static final int ELEMENTS = 1_000_000;
  private static final int ROUNDS = 8;

  /** What the lambdas are given to. */
  enum Pipeline {
    JDK("the JDK's stream"),
    RX("RxJava"),
    RX_INNER("RxJava, making a lambda for each element"),
    RX_QUEUE("RxJava, through the queue of observeOn");

    final String title;

    Pipeline(String title) {
      this.title = title;
    }
  }

  private StreamLoop() {}

  public static void main(String[] arguments) {
    Pipeline pipeline = Pipeline.valueOf(arguments[0]);
    long sum = 0;
    long start = 0;
    for (int round = -ROUNDS / 2; round < ROUNDS; round++) {
      start = round == 0 ? System.nanoTime() : start;
      sum += run(pipeline, round);
    }
    System.out.println(
        "result " + (double) (System.nanoTime() - start) / ROUNDS / ELEMENTS + " " + sum);
  }

  private static long run(Pipeline pipeline, int offset) {
    Flowable<Integer> all = Flowable.range(0, ELEMENTS);
    return switch (pipeline) {
      case JDK -> IntStream.range(0, ELEMENTS).map(x -> x + offset).filter(x -> x % 3 == 0).count();
      case RX -> all.map(x -> x + offset).filter(x -> x % 3 == 0).count().blockingGet();
      case RX_INNER -> all.flatMap(x -> Flowable.just(x).map(y -> x + y)).count().blockingGet();
      case RX_QUEUE ->
          all.map(x -> x + offset)
              .observeOn(Schedulers.single())
              .filter(x -> x % 3 == 0)
              .count()
              .blockingGet();
    };
  }
}
