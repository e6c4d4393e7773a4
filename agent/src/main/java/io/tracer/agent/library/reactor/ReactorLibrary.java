package io.tracer.agent.library.reactor;

import io.tracer.agent.handoff.CallbackHooks;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.HookTarget;
import io.tracer.agent.library.Library;

/** Reactor's operators, each of which is a subscriber. */
public final class ReactorLibrary implements Library {
  private static final String SUBSCRIBER = "reactor.core.CoreSubscriber";
  private static final String PURPOSE = "the signals of Reactor";

  @Override
  public void addHandOffHooks(HookTable hooks) {
    add(hooks, SUBSCRIBER, "onSubscribe", CallbackHooks.Subscribed.class);
    add(hooks, SUBSCRIBER, "onNext", CallbackHooks.Signalled.class);
    add(hooks, SUBSCRIBER, "tryOnNext", CallbackHooks.Signalled.class);
    add(hooks, SUBSCRIBER, "onError", CallbackHooks.Terminated.class);
    add(hooks, SUBSCRIBER, "onComplete", CallbackHooks.Terminated.class);
    add(hooks, "reactor.core.publisher.Sinks$Many", "tryEmitNext", CallbackHooks.Emits.class);
    add(hooks, "reactor.core.publisher.FluxSink", "next", CallbackHooks.Emits.class);
  }

  private static void add(HookTable hooks, String type, String method, Class<?> advice) {
    hooks.add(HookTarget.inSubtypesOf(type, method).within("reactor."), advice, PURPOSE).optional();
  }
}
