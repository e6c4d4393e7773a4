package io.tracer.agent.library.reactor;

import io.tracer.agent.follow.subscriber.SubscriberHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;

/** Reactor's operators, each of which is a subscriber. */
public final class ReactorLibrary implements Library {
  private static final String SUBSCRIBER = "reactor.core.CoreSubscriber";
  private static final String PURPOSE = "the signals of Reactor";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    hooks.drainingPackages.add("reactor.core.publisher.");
    hooks.ownersOfCallbacks.add("reactor/core/");
    add(hooks, SUBSCRIBER, "onSubscribe", SubscriberHooks.Subscribed.class);
    add(hooks, SUBSCRIBER, "onNext", SubscriberHooks.Signalled.class);
    add(hooks, SUBSCRIBER, "tryOnNext", SubscriberHooks.Signalled.class);
    add(hooks, SUBSCRIBER, "onError", SubscriberHooks.Terminated.class);
    add(hooks, SUBSCRIBER, "onComplete", SubscriberHooks.Terminated.class);
    add(hooks, "reactor.core.publisher.Sinks$Many", "tryEmitNext", SubscriberHooks.Emits.class);
    add(hooks, "reactor.core.publisher.FluxSink", "next", SubscriberHooks.Emits.class);
  }

  private static void add(HookTable hooks, String type, String method, Class<?> advice) {
    hooks.add(HookTarget.inSubtypesOf(type, method).within("reactor."), advice, PURPOSE).optional();
  }
}
