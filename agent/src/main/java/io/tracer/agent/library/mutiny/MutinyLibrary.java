package io.tracer.agent.library.mutiny;

import io.tracer.agent.handoff.CallbackHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;

/** Mutiny's operators, each of which is a subscriber. */
public final class MutinyLibrary implements Library {
  private static final String MUTINY = "io.smallrye.mutiny.";
  private static final String PURPOSE = "the signals of Mutiny";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    String uni = "subscription.UniSubscriber";
    add(hooks, uni, "onSubscribe", CallbackHooks.Subscribed.class);
    add(hooks, uni, "onItem", CallbackHooks.Terminated.class);
    add(hooks, uni, "onFailure", CallbackHooks.Terminated.class);

    String multi = "subscription.MultiSubscriber";
    add(hooks, multi, "onSubscribe", CallbackHooks.Subscribed.class);
    add(hooks, multi, "onItem", CallbackHooks.Signalled.class);
    add(hooks, multi, "onFailure", CallbackHooks.Terminated.class);
    add(hooks, multi, "onCompletion", CallbackHooks.Terminated.class);
    add(hooks, "subscription.MultiEmitter", "emit", CallbackHooks.Emits.class);
    hooks.add(
        MUTINY + "operators.multi.processors.BroadcastProcessor",
        "onNext",
        CallbackHooks.Emits.class,
        PURPOSE);
  }

  private static void add(HookTable hooks, String type, String method, Class<?> advice) {
    hooks
        .add(HookTarget.inSubtypesOf(MUTINY + type, method).within(MUTINY), advice, PURPOSE)
        .optional();
  }
}
