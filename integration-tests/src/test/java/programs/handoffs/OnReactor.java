package programs.handoffs;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import programs.handoffs.Mechanism.Kind;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Hand-offs to Reactor's schedulers. */
public final class OnReactor implements Supplier<List<Mechanism>> {
  private final Scheduler.Worker sharedWorker = Schedulers.parallel().createWorker();
  private final Scheduler onExecutor = Schedulers.fromExecutor(Executors.newFixedThreadPool(2));

  @Override
  public List<Mechanism> get() {
    return Arrays.asList(
        Mechanism.of("Reactor, parallel", Schedulers.parallel()::schedule),
        Mechanism.of("Reactor, single", Schedulers.single()::schedule),
        Mechanism.of("Reactor, boundedElastic", Schedulers.boundedElastic()::schedule),
        Mechanism.of("Reactor, on an executor", onExecutor::schedule),
        Mechanism.of("Reactor, a shared worker", sharedWorker::schedule),
        Mechanism.of(
            "Reactor, subscribeOn",
            step -> Mono.fromRunnable(step).subscribeOn(Schedulers.boundedElastic()).subscribe()),
        Mechanism.of(
            "Reactor, delay",
            step -> Mono.delay(Duration.ofMillis(1)).subscribe(tick -> step.run())),
        new Mechanism(
            "Reactor, publishOn twice",
            Kind.FOLLOWED,
            steps ->
                Flux.fromIterable(steps)
                    .publishOn(Schedulers.parallel())
                    .hide()
                    .publishOn(onExecutor)
                    .subscribe(Runnable::run)),
        Mechanism.of("Reactor, periodic", Kind.NOBODYS, OnReactor::periodic));
  }

  private static void periodic(Runnable step) {
    CompletableFuture<Disposable> runs = new CompletableFuture<>();
    // Disposing from within the task does not interrupt it.
    Runnable task = Chores.periodically(step, () -> runs.join().dispose());
    runs.complete(Schedulers.parallel().schedulePeriodically(task, 0, 1, MILLISECONDS));
  }
}
