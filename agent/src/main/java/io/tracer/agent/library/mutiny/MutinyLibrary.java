package io.tracer.agent.library.mutiny;

import io.tracer.agent.follow.subscriber.SubscriberHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;

/** Mutiny's operators, each of which is a subscriber. */
public final class MutinyLibrary implements Library {
  private static final String MUTINY = "io.smallrye.mutiny.";
  private static final String PURPOSE = "the signals of Mutiny";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks.drainingPackages.add(MUTINY + "operators.");
    hooks.ownersOfCallbacks.add("io/smallrye/mutiny/");
    String uni = "subscription.UniSubscriber";
    add(hooks, uni, "onSubscribe", SubscriberHooks.Subscribed.class);
    add(hooks, uni, "onItem", SubscriberHooks.Terminated.class);
    add(hooks, uni, "onFailure", SubscriberHooks.Terminated.class);

    String multi = "subscription.MultiSubscriber";
    add(hooks, multi, "onSubscribe", SubscriberHooks.Subscribed.class);
    add(hooks, multi, "onItem", SubscriberHooks.Signalled.class);
    add(hooks, multi, "onFailure", SubscriberHooks.Terminated.class);
    add(hooks, multi, "onCompletion", SubscriberHooks.Terminated.class);
    add(hooks, "subscription.MultiEmitter", "emit", SubscriberHooks.Emits.class);
    hooks.add(
        MUTINY + "operators.multi.processors.BroadcastProcessor",
        "onNext",
        SubscriberHooks.Emits.class,
        PURPOSE);
  }

  private static void add(HookTable hooks, String type, String method, Class<?> advice) {
    hooks
        .add(HookTarget.inSubtypesOf(MUTINY + type, method).within(MUTINY), advice, PURPOSE)
        .optional();
  }
}
