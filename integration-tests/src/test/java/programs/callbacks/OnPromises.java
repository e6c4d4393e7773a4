package programs.callbacks;

import static programs.callbacks.MixedRequests.step;

import com.google.common.base.Suppliers;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import programs.promises.Batcher;
import programs.promises.Promise;
import programs.promises.Topic;

/** Callbacks that are left with a library for which the agent has no hook. */
@SuppressWarnings({"UnnecessaryLambda", "UnnecessaryMethodReference"}) // They are the point.
final class OnPromises {
  private static final Promise.Reaction<Ticket> SHARED = new Stepper();

  private OnPromises() {}

  private interface Leaving {
    void leave(Promise<String> promise, Ticket ticket);
  }

  private static final class Stepper implements Promise.Reaction<Ticket> {
    @Override
    public void react(Ticket ticket) {
      step(ticket);
    }
  }

  private static final class Holder implements Promise.Reaction<String> {
    private final Ticket ticket;

    Holder(Ticket ticket) {
      this.ticket = ticket;
    }

    @Override
    public void react(String value) {
      step(ticket);
    }
  }

  /** Stands for a service, whose lambdas capture nothing but the service itself. */
  private static final class Service {
    void take(Ticket ticket) {
      step(ticket);
    }

    Consumer<Ticket> receiver() {
      return ticket -> take(ticket);
    }
  }

  static void addTo(Map<String, Supplier<Way>> ways) {
    ways.put(
        "promise-lambda", () -> shared((promise, ticket) -> promise.then(value -> step(ticket))));
    ways.put("promise-object", () -> shared((promise, ticket) -> promise.then(new Holder(ticket))));
    ways.put(
        "promise-method",
        () -> shared((promise, ticket) -> promise.then(new Holder(ticket)::react)));
    ways.put(
        "promise-then-pool",
        () ->
            shared(
                (promise, ticket) ->
                    promise.then(value -> MixedRequests.POOL.execute(() -> step(ticket)))));
    ways.put("promise-of-nobody", OnPromises::completedByNobody);
    ways.put("batch-equal-values", () -> batch(new Service()));
    ways.put("batch-same-lambda?", OnPromises::batchWithOneLambda);
    ways.put("previous-promise?", () -> completingThePrevious());
    ways.put("at-once", () -> ticket -> Topic.tellAtOnce(ticket, 1, MixedRequests::step));
    ways.put("called-directly", OnPromises::calledDirectly);
    ways.put("listener", OnPromises::listener);
    ways.put("lazy-listener", OnPromises::lazyListener);
  }

  private static Way shared(Leaving leaving) {
    Promise<String> promise = new Promise<>();
    return Way.of(ticket -> leaving.leave(promise, ticket), () -> promise.complete("ready"));
  }

  private static Way completedByNobody() {
    Promise<String> promise = new Promise<>();
    CountDownLatch ready = new CountDownLatch(1);
    new Thread(
            () -> {
              Uninterruptibles.awaitUninterruptibly(ready);
              promise.complete("ready");
            })
        .start();
    return Way.of(ticket -> promise.then(value -> step(ticket)), ready::countDown);
  }

  private static Way batch(Service service) {
    Batcher<Ticket> batcher = new Batcher<>(MixedRequests.AT_ONCE);
    return ticket -> batcher.ask(ticket, service.receiver());
  }

  private static Way batchWithOneLambda() {
    Batcher<Ticket> batcher = new Batcher<>(MixedRequests.AT_ONCE);
    Object oneAtATime = new Object();
    return ticket -> {
      synchronized (oneAtATime) {
        batcher.ask(ticket, MixedRequests::step);
      }
    };
  }

  /** Each request gives the same object, and then completes the promise of the request before. */
  private static Way completingThePrevious() {
    Runnable[] previous = {() -> {}};
    return Way.of(
        ticket -> {
          Promise<Ticket> promise = new Promise<>();
          synchronized (previous) {
            promise.then(SHARED);
            previous[0].run();
            previous[0] = () -> promise.complete(ticket);
          }
        },
        () -> previous[0].run());
  }

  /**
   * Half the requests leave a service with a promise that never completes, and the others call it.
   */
  private static Way calledDirectly() {
    Promise.Reaction<Ticket> service = new Stepper();
    return ticket -> {
      if (ticket.request % 2 == 0) {
        new Promise<Ticket>().then(service);
        step(ticket);
      } else {
        service.react(ticket);
      }
    };
  }

  private static Way listener() {
    Topic<Ticket> topic = new Topic<>();
    topic.listen(new Service().receiver());
    return topic::publish;
  }

  private static Way lazyListener() {
    Supplier<Topic<Ticket>> topic =
        Suppliers.memoize(
                () -> {
                  Topic<Ticket> made = new Topic<>();
                  made.listen(new Service().receiver());
                  return made;
                })
            ::get;
    return ticket -> topic.get().publish(ticket);
  }
}
