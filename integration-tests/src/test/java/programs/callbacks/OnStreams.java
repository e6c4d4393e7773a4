package programs.callbacks;

import static programs.callbacks.MixedRequests.step;

import com.google.common.base.Suppliers;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.core.Single;
import io.reactivex.rxjava3.processors.UnicastProcessor;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import io.reactivex.rxjava3.subjects.Subject;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Pipelines of RxJava and Reactor: a request's own, and those that all requests feed. */
@SuppressWarnings({"CheckReturnValue", "UnnecessaryMethodReference"})
final class OnStreams {
  private static final Scheduler ELSEWHERE = Schedulers.from(Executors.newCachedThreadPool());

  private OnStreams() {}

  static void addTo(Map<String, Supplier<Way>> ways) {
    ways.put("rx-cached", OnStreams::cachedSingle);
    ways.put("rx-cached-items", OnStreams::cachedItems);
    ways.put(
        "rx-own",
        () ->
            ticket ->
                Single.just(ticket)
                    .subscribeOn(Schedulers.io())
                    .map(MixedRequests::step)
                    .subscribe());
    ways.put("rx-subject", () -> observedElsewhere(PublishSubject.<Ticket>create().toSerialized()));
    ways.put("rx-fused", OnStreams::fused);
    ways.put("rx-serialized", OnStreams::serialized);
    ways.put("rx-lazy-subject", OnStreams::lazySubject);
    ways.put("reactor-cached", OnStreams::cachedMono);
    ways.put("reactor-sink", () -> sink(Sinks.many().multicast().onBackpressureBuffer(), false));
    ways.put("reactor-unicast", () -> sink(Sinks.many().unicast().onBackpressureBuffer(), false));
    ways.put("reactor-flat-map", OnStreams::flatMapped);
    ways.put("reactor-replay?", () -> sink(Sinks.many().replay().all(), false));
    ways.put(
        "reactor-lazy-sink", () -> sink(Sinks.many().multicast().onBackpressureBuffer(), true));
  }

  private static String load() {
    MixedRequests.awaitAllSent();
    return "loaded";
  }

  private static Way cachedSingle() {
    Single<String> token =
        Single.fromCallable(OnStreams::load).subscribeOn(Schedulers.io()).cache();
    return ticket -> token.map(value -> step(ticket)).subscribe();
  }

  private static Way cachedItems() {
    Observable<Integer> items =
        Single.fromCallable(OnStreams::load)
            .flatMapObservable(value -> Observable.range(1, 3))
            .subscribeOn(Schedulers.io())
            .cache();
    return ticket ->
        items.subscribe(
            item -> {
              if (item == 3) {
                step(ticket);
              }
            });
  }

  private static Way observedElsewhere(Subject<Ticket> subject) {
    subject.observeOn(ELSEWHERE).subscribe(MixedRequests::stepOnceAllAreSent);
    return subject::onNext;
  }

  /** The drain loop then polls the processor's queue through the processor. */
  private static Way fused() {
    UnicastProcessor<Ticket> processor = UnicastProcessor.create();
    processor.observeOn(ELSEWHERE).map(MixedRequests::stepOnceAllAreSent).subscribe();
    return oneAtATime(processor::onNext);
  }

  /** The request that is emitting also emits what the others bring meanwhile. */
  private static Way serialized() {
    Subject<Ticket> subject = PublishSubject.<Ticket>create().toSerialized();
    subject.subscribe(
        ticket -> {
          LockSupport.parkNanos(200_000);
          step(ticket);
        });
    return subject::onNext;
  }

  private static Way lazySubject() {
    Supplier<Way> pipeline =
        Suppliers.memoize(() -> observedElsewhere(PublishSubject.<Ticket>create().toSerialized()))
            ::get;
    return ticket -> pipeline.get().send(ticket);
  }

  private static Way cachedMono() {
    Mono<String> token =
        Mono.fromCallable(OnStreams::load)
            .subscribeOn(reactor.core.scheduler.Schedulers.boundedElastic())
            .cache();
    return ticket -> token.thenReturn(ticket).subscribe(MixedRequests::step);
  }

  private static Way sink(Sinks.Many<Ticket> sink, boolean isLazy) {
    Supplier<Object> subscription =
        Suppliers.memoize(
                () ->
                    sink.asFlux()
                        .publishOn(reactor.core.scheduler.Schedulers.boundedElastic())
                        .subscribe(MixedRequests::stepOnceAllAreSent))
            ::get;
    if (!isLazy) {
      subscription.get();
    }
    return oneAtATime(
        ticket -> {
          subscription.get();
          sink.tryEmitNext(ticket).orThrow();
        });
  }

  private static Way flatMapped() {
    Sinks.Many<Ticket> sink = Sinks.many().unicast().onBackpressureBuffer();
    sink.asFlux()
        .flatMap(ticket -> Mono.just(ticket).delayElement(Duration.ofMillis(1)), 4)
        .subscribe(MixedRequests::step);
    return oneAtATime(ticket -> sink.tryEmitNext(ticket).orThrow());
  }

  private static Way oneAtATime(Way way) {
    return ticket -> {
      synchronized (way) {
        way.send(ticket);
      }
    };
  }
}
