package programs.callbacks;

import static programs.callbacks.MixedRequests.step;

import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Callbacks on a future that all requests wait for. */
@SuppressWarnings({"FutureReturnValueIgnored", "CheckReturnValue"})
final class OnGuava {
  private OnGuava() {}

  static void addTo(Map<String, Supplier<Way>> ways) {
    ways.put(
        "guava-transform",
        () ->
            shared(
                (future, ticket) ->
                    Futures.transform(future, value -> step(ticket), MixedRequests.POOL)));
    ways.put(
        "guava-listener",
        () ->
            shared((future, ticket) -> future.addListener(() -> step(ticket), MixedRequests.POOL)));
    ways.put("guava-callback", () -> shared(OnGuava::addCallback));
    ways.put(
        "guava-own-future",
        () ->
            ticket ->
                Futures.transform(
                    Futures.submit(() -> ticket, MixedRequests.POOL),
                    MixedRequests::step,
                    MixedRequests.POOL));
  }

  private static Way shared(BiConsumer<SettableFuture<String>, Ticket> leaving) {
    SettableFuture<String> future = SettableFuture.create();
    return Way.of(ticket -> leaving.accept(future, ticket), () -> future.set("ready"));
  }

  private static void addCallback(SettableFuture<String> future, Ticket ticket) {
    Futures.addCallback(
        future,
        new FutureCallback<String>() {
          @Override
          public void onSuccess(String value) {
            step(ticket);
          }

          @Override
          public void onFailure(Throwable failure) {
            throw new AssertionError(failure);
          }
        },
        MoreExecutors.directExecutor());
  }
}
