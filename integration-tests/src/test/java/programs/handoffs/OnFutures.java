package programs.handoffs;

import static java.util.concurrent.CompletableFuture.allOf;
import static java.util.concurrent.CompletableFuture.anyOf;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.delayedExecutor;
import static java.util.concurrent.CompletableFuture.runAsync;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Stages of CompletableFuture, which someone else completes. */
@SuppressWarnings("FutureReturnValueIgnored")
final class OnFutures {
  private final Executor pool = Executors.newFixedThreadPool(2);
  private CompletableFuture<String> shared = completedFuture("");

  List<Mechanism> mechanisms() {
    List<Mechanism> all =
        new ArrayList<>(
            Arrays.asList(
                Mechanism.of("runAsync", step -> runAsync(step)),
                Mechanism.of("runAsync on a pool", step -> runAsync(step, pool)),
                Mechanism.of("thenRun", step -> pending().thenRun(step)),
                Mechanism.of(
                    "thenRun, already complete", step -> completedFuture("").thenRun(step)),
                Mechanism.of("thenRunAsync", step -> pending().thenRunAsync(step)),
                Mechanism.of("thenRunAsync on a pool", step -> pending().thenRunAsync(step, pool)),
                Mechanism.of(
                    "thenRunAsync, already complete",
                    step -> completedFuture("").thenRunAsync(step, pool)),
                Mechanism.of(
                    "whenComplete", step -> pending().whenComplete((value, no) -> step.run())),
                Mechanism.of("runAfterBoth", step -> pending().runAfterBoth(later(), step)),
                Mechanism.of(
                    "runAfterBothAsync", step -> later().runAfterBothAsync(pending(), step, pool)),
                Mechanism.of("runAfterEither", step -> pending().runAfterEither(later(), step)),
                Mechanism.of("allOf", step -> allOf(pending(), later(), later()).thenRun(step)),
                Mechanism.of("anyOf", step -> anyOf(pending(), later()).thenRun(step)),
                Mechanism.of(
                    "thenCompose", step -> pending().thenCompose(value -> runAsync(step, pool))),
                Mechanism.of(
                    "a chain", step -> pending().thenCompose(value -> later()).thenRun(step)),
                Mechanism.of("handle, on a cancellation", OnFutures::onCancellation)));
    if (Chores.JAVA >= 9) {
      all.add(Mechanism.of("a delayed executor", delayedExecutor(1, MILLISECONDS)::execute));
      all.add(Mechanism.of("exceptionally, on a timeout", OnFutures::onTimeout));
    }
    return all;
  }

  /** Returns a future on which several requests register their stages. */
  private synchronized CompletableFuture<String> pending() {
    if (shared.isDone()) {
      shared = later();
    }
    return shared;
  }

  private static CompletableFuture<String> later() {
    CompletableFuture<String> future = new CompletableFuture<>();
    Chores.leave(() -> future.complete(""));
    return future;
  }

  private static void onTimeout(Runnable step) {
    new CompletableFuture<String>().orTimeout(1, MILLISECONDS).exceptionally(late -> run(step));
  }

  private static void onCancellation(Runnable step) {
    CompletableFuture<String> future = new CompletableFuture<>();
    future.thenRun(Thread::yield).handle((none, cancelled) -> run(step));
    Chores.leave(() -> future.cancel(false));
  }

  private static String run(Runnable step) {
    step.run();
    return "";
  }
}
