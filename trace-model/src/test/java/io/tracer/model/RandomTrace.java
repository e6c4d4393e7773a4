package io.tracer.model;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenMethod;
import io.tracer.model.internal.write.WrittenSite;
import io.tracer.model.internal.write.WrittenThread;
import io.tracer.model.internal.write.WrittenValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes a seeded random trace, and remembers the events that reading it must give. */
final class RandomTrace {
  private static final List<String> NAMES =
      List.of(
          "run",
          "run",
          "get",
          "<init>",
          "a:b",
          "line\nbreak\r",
          "back\\u0041",
          "Café",
          "😀",
          "tail ",
          " ",
          "half" + (char) 0xd800,
          "x".repeat(300));
  private static final List<String> DESCRIPTORS = List.of("()V", "(I)I", "(La/b:c;[[J)Z");

  final List<String> expected = new ArrayList<>();
  private final Random random;
  private final TraceWriter writer;
  private final List<Actor> actors = new ArrayList<>();
  private long now;
  private long objects;

  private record Open(String method, long start) {}

  private record Actor(WrittenThread thread, String name, ArrayDeque<Open> calls) {}

  private RandomTrace(Path file, long seed) throws IOException {
    random = new Random(seed);
    now =
        List.of(0L, 999_990L, -5000L, Long.MIN_VALUE + 1, 4_611_686_018_427_387_904L)
            .get((int) (seed % 5));
    writer = Archives.writer(file, now);
    expected.add("VM_START " + now);
    expected.add("VM_INIT " + now);
  }

  static RandomTrace write(Path file, long seed, int steps) throws IOException {
    RandomTrace trace = new RandomTrace(file, seed);
    try (TraceWriter writer = trace.writer) {
      for (int i = 0; i < steps; i++) {
        trace.step();
      }
      writer.finish(trace.tick(), Format.ENDED_BY_EXIT);
      trace.expected.add("VM_DEATH " + trace.now);
    }
    return trace;
  }

  /** Describes an event as {@link #expected} does. Class loads are left out, as null. */
  static String describe(TraceEvent event) {
    String head = event.type() + " " + event.stamp();
    return switch (event.type()) {
      case CLASS_LOAD -> null;
      case CALL, RETURN, THROW, HANDLE, CALLING, RETURNING -> {
        MethodInfo method = event.call().method();
        List<Value> values = event.result() == null ? event.arguments() : List.of(event.result());
        yield head
            + " "
            + event.threadName()
            + " "
            + method.className()
            + "."
            + method.name()
            + method.descriptor()
            + " from "
            + event.call().startStamp()
            + " line "
            + event.line()
            + " "
            + event.thrownType()
            + " "
            + (values == null
                ? null
                : values.stream().map(value -> value.type() + "=" + value.text()).toList());
      }
      case OBJECT_ALLOCATION -> head + " " + event.className() + " " + event.objectId();
      default -> head;
    };
  }

  private void step() throws IOException {
    if (actors.isEmpty() || random.nextInt(100) == 0) {
      Actor actor = new Actor(new WrittenThread(actors.size() + 1), name(), new ArrayDeque<>());
      actors.add(actor);
      writer.threadNamed(now, actor.thread, actor.name);
      writer.threadStarted(tick(), actor.thread);
      expected.add("THREAD_START " + now);
    }
    Actor actor = actors.get(random.nextInt(actors.size()));
    int choice = actor.calls.isEmpty() ? 0 : random.nextInt(20);
    int line = 1 + random.nextInt(2);
    String text = name();
    if (choice < 9) {
      enter(actor, text);
    } else if (choice < 15) {
      boolean hasValue = random.nextBoolean();
      writer.returned(tick(), actor.thread, line, hasValue ? values(text) : null);
      expect("RETURN", actor, actor.calls.pop(), line, null, hasValue ? text : null);
    } else if (choice < 17) {
      writer.threw(tick(), actor.thread, line, "e/" + text);
      expect("THROW", actor, actor.calls.pop(), line, "e." + text, null);
    } else if (choice == 17) {
      writer.handled(tick(), actor.thread, line, "e/" + text, "java/lang/Exception");
      expect("HANDLE", actor, actor.calls.peek(), line, "e." + text, null);
    } else if (choice == 18) {
      WrittenSite site = writer.definitions().site("s/Target", text, "()V", line);
      writer.calling(tick(), actor.thread, site, 0, values(text));
      Open invocation = new Open("s.Target." + text + "()V", now);
      expect("CALLING", actor, invocation, line, null, text);
      writer.returning(tick(), actor.thread, site, null);
      expect("RETURNING", actor, invocation, line, null, null);
    } else {
      writer.output().flush();
    }
  }

  private void enter(Actor actor, String name) {
    String className = List.of("p/A", "p/q/B$1", "Top", "p/" + name).get(random.nextInt(4));
    int overload = random.nextInt(name.equals("run") ? DESCRIPTORS.size() : 1);
    long object = name.equals("<init>") || random.nextBoolean() ? 995 + ++objects : 0;
    if (object != 0) {
      writer.objectAllocated(tick(), writer.definitions().type(className), object);
      expected.add("OBJECT_ALLOCATION " + now + " " + className.replace('/', '.') + " " + object);
    }
    WrittenMethod method =
        writer
            .definitions()
            .method(className, name, DESCRIPTORS.get(overload), "F.java", 10 + overload);
    boolean hasValue = random.nextBoolean();
    writer.entered(tick(), actor.thread, method, object, hasValue ? values(name) : null);
    actor.calls.push(
        new Open(className.replace('/', '.') + "." + name + DESCRIPTORS.get(overload), now));
    expect("CALL", actor, actor.calls.peek(), 10 + overload, null, hasValue ? name : null);
  }

  private void expect(String type, Actor actor, Open call, int line, String thrown, String value) {
    expected.add(
        type
            + " "
            + now
            + " "
            + actor.name
            + " "
            + call.method
            + " from "
            + call.start
            + " line "
            + line
            + " "
            + thrown
            + " "
            + (value == null ? null : List.of("T=" + value)));
  }

  private static WrittenValues values(String text) {
    WrittenValues values = new WrittenValues();
    values.nextText().append(text);
    values.add("T");
    return values;
  }

  private String name() {
    return NAMES.get(random.nextInt(NAMES.size()));
  }

  /** Leaves room for the nanosecond that a definition takes. */
  private long tick() {
    now += 2 + random.nextInt(random.nextInt(10) == 0 ? 100_000 : 200);
    return now;
  }
}
