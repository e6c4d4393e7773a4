package io.tracer.agent.weave;

import static net.bytebuddy.matcher.ElementMatchers.isAbstract;

import io.tracer.agent.boot.Hub;
import io.tracer.agent.boot.Probe;
import io.tracer.agent.catalog.TracedMethod;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.InvocationHandlerAdapter;

/** Stands in for the recorder, and writes down in words each probe that woven code calls. */
public final class ProbeLog implements InvocationHandler {
  private static final ThreadLocal<ProbeLog> CURRENT = new ThreadLocal<>();
  private static final Probe PROBE =
      implement(Probe.class, (self, method, values) -> CURRENT.get().invoke(self, method, values));
  private static final Hub HUB = implement(Hub.class, (self, method, values) -> PROBE);

  final List<String> events = new ArrayList<>();

  /** The line of each return and throw, in their order. */
  final List<Integer> exitLines = new ArrayList<>();

  /** The objects that the probes were given as {@code this}. */
  final List<Object> receivers = new ArrayList<>();

  /** The probe of this name fails as it would on a full stack. */
  String overflowing = "";

  Error failure = new StackOverflowError();

  private final List<TracedMethod> stack = new ArrayList<>();

  /** Takes the probes of the calling thread from now on. */
  void activate() {
    CURRENT.set(this);
    PROBE.missed = 0;
    Hub.activate(HUB);
  }

  /** For hooks, whose code runs in the woven classes. */
  public static void note(String event) {
    CURRENT.get().events.add(event);
  }

  int missed() {
    return PROBE.missed;
  }

  @Override
  public Object invoke(Object self, Method probe, Object[] values) {
    if (probe.getName().equals(overflowing)) {
      throw failure;
    }
    switch (probe.getName()) {
      case "enter", "enterConstructor" -> {
        if (values.length == 2) {
          receivers.add(values[0]);
        }
        stack.add(TracedMethod.withId((int) values[values.length - 1]));
        events.add("enter " + name(stack.size()));
        return stack.size();
      }
      case "enterNew" -> {
        receivers.add(values[0]);
        stack.add(TracedMethod.withId((int) values[1]));
        events.add("enter " + name(stack.size()));
        events.add("constructed " + name(stack.size()));
        return stack.size();
      }
      case "exit" -> leave("exit " + name(values[0]), values[0], values[1]);
      case "threw" -> leave("threw " + name(values[1]), values[1], values[2]);
      case "caught" -> {
        events.add("caught " + simple(at(values[1]).catchBlocks.get((int) values[2]).type));
        stack.subList((int) values[1], stack.size()).clear();
      }
      case "delegating" ->
          events.add("delegating " + simple(at(values[0]).sites.get((int) values[1]).owner));
      case "constructed" -> {
        receivers.add(values[0]);
        events.add("constructed " + name(values[1]));
      }
      case "calling" -> events.add("calling " + at(values[1]).sites.get((int) values[2]).name);
      case "returning" -> events.add("returning " + at(values[0]).sites.get((int) values[1]).name);
      case "value" -> events.add("value " + values[0] + (values.length == 2 ? values[1] : ""));
      default -> throw new AssertionError("a probe that no test expects: " + probe);
    }
    return null;
  }

  private void leave(String event, Object depth, Object line) {
    events.add(event);
    exitLines.add((int) line);
    stack.subList((int) depth - 1, stack.size()).clear();
  }

  private TracedMethod at(Object depth) {
    return stack.get((int) depth - 1);
  }

  /** A constructor goes by its class. */
  private String name(Object depth) {
    TracedMethod method = at(depth);
    return method.name.equals("<init>") ? simple(method.owner.name) : method.name;
  }

  private static String simple(String internalName) {
    return internalName.replaceFirst(".*[/$]", "");
  }

  private static <T> T implement(Class<T> type, InvocationHandler handler) {
    try {
      return new ByteBuddy()
          .subclass(type)
          .method(isAbstract())
          .intercept(InvocationHandlerAdapter.of(handler))
          .make()
          .load(type.getClassLoader())
          .getLoaded()
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new LinkageError("cannot subclass " + type, failure);
    }
  }
}
