package io.tracer.converter;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.ClassFacts;
import io.tracer.model.internal.facts.ClassOrigin;
import io.tracer.model.internal.facts.MethodFacts;
import io.tracer.model.internal.facts.MethodTrait;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LinkSide;
import io.tracer.model.internal.format.TaskFact;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.gap.GapKind;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenMethod;
import io.tracer.model.internal.write.WrittenThread;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a trace with facts and hand-offs, a microsecond a step. Classes under {@code app} come
 * from a folder, those under {@code external} stand for steps, and all others come from a jar.
 */
final class ScriptedTrace {
  static final String SERVLET =
      "lib.Servlet.service(Ljakarta/servlet/ServletRequest;Ljakarta/servlet/ServletResponse;)V";

  static final Map<String, String> WITH_ROLES = Map.of("role.request", "a scripted entry");

  private final Path path;
  private final TraceWriter writer;
  private final Map<Integer, WrittenThread> threads = new HashMap<>();
  private WrittenThread thread;
  private long stamp;
  private long steps;
  private final Map<WrittenThread, ArrayDeque<Long>> openCalls = new HashMap<>();
  private long latestCall;

  ScriptedTrace(Path path) throws IOException {
    this(path, 0, Map.of());
  }

  ScriptedTrace(Path path, long startStamp, Map<String, String> moreInfo) throws IOException {
    this.path = path;
    this.stamp = startStamp;
    Map<String, String> info =
        new HashMap<>(Map.of(Format.KEY_SCOPE, "all", Format.KEY_HANDOFFS, "true"));
    info.putAll(moreInfo);
    Files.deleteIfExists(path);
    writer =
        new TraceWriter(
            path.toFile(),
            new RandomAccessFile(path.toFile(), "rw"),
            startStamp,
            Instant.parse("2026-03-04T05:06:08Z").plusNanos(startStamp),
            info);
    on(1);
  }

  ScriptedTrace on(int id) {
    thread = threads.get(id);
    if (thread == null) {
      thread = new WrittenThread(id);
      threads.put(id, thread);
      writer.threadNamed(stamp, thread, "t" + id);
    }
    return this;
  }

  /**
   * Takes {@code app.A.f}, perhaps with a descriptor. A mark is a trait's word, {@code @Annotation}
   * on the method, or {@code class@Annotation}.
   */
  ScriptedTrace enter(String method, String... marks) {
    WrittenMethod entered = define(method, marks);
    writer.entered(next(), thread, entered, 0, null);
    began(writer.lastStamp());
    return this;
  }

  private WrittenMethod define(String method, String... marks) {
    int open = method.contains("(") ? method.indexOf('(') : method.length();
    int dot = method.lastIndexOf('.', open);
    int traits = 0;
    List<String> onMethod = new ArrayList<>();
    List<String> onClass = new ArrayList<>();
    for (String mark : marks) {
      for (MethodTrait trait : MethodTrait.values()) {
        traits |= trait.word.equals(mark) ? trait.bit() : 0;
      }
      if (mark.contains("@")) {
        (mark.startsWith("@") ? onMethod : onClass).add(mark.substring(mark.indexOf('@') + 1));
      }
    }
    ClassOrigin origin =
        method.startsWith("app.")
            ? ClassOrigin.FOLDER
            : method.startsWith("external.") ? ClassOrigin.EXTERNAL : ClassOrigin.JAR;
    return writer
        .definitions()
        .method(
            method.substring(0, dot).replace('.', '/'),
            method.substring(dot + 1, open),
            open == method.length() ? "()V" : method.substring(open),
            "A.java",
            1,
            new MethodFacts(new ClassFacts(origin, "", onClass), traits, onMethod));
  }

  ScriptedTrace exit() {
    writer.returned(next(), thread, 2, null);
    latestCall = openCalls.get(thread).pop();
    return this;
  }

  ScriptedTrace call(String method, String... marks) {
    return enter(method, marks).exit();
  }

  ScriptedTrace fail() {
    return fail("x/Oops");
  }

  ScriptedTrace fail(String type) {
    writer.threw(next(), thread, 2, type);
    latestCall = openCalls.get(thread).pop();
    return this;
  }

  ScriptedTrace handOff(long task) {
    return handOff(task, HandOffKind.POOL);
  }

  ScriptedTrace handOff(long task, HandOffKind kind) {
    writer.handedOff(next(), thread, task, kind);
    return this;
  }

  /** A task has waited a hundred nanoseconds times its number. */
  ScriptedTrace begin(long task) {
    writer.taskBegan(next(), thread, task, 100 * task);
    return this;
  }

  ScriptedTrace end() {
    writer.taskEnded(next(), thread);
    return this;
  }

  ScriptedTrace drop(long task) {
    writer.taskDropped(next(), task);
    return this;
  }

  ScriptedTrace tell(long task, TaskFact fact) {
    writer.taskHas(next(), task, fact, fact == TaskFact.THREW ? "x/Oops" : "");
    return this;
  }

  /** The tracer takes the thread for this long, besides the step's own microsecond. */
  ScriptedTrace weave(long nanos) {
    stamp += nanos;
    writer.tracerWorked(next(), thread, nanos);
    return this;
  }

  /** A server begins a request, and this thread works on it. */
  ScriptedTrace request(long task) {
    return handOff(task, HandOffKind.REQUEST).begin(task);
  }

  ScriptedTrace describe(long request, String key, Object value) {
    writer.requestHas(
        next(), request, new CallAttribute(key, value.toString(), value instanceof Integer));
    return this;
  }

  ScriptedTrace answer(long request, int status) {
    return describe(request, "http.response.status_code", status).answered(request);
  }

  ScriptedTrace answered(long request) {
    writer.requestAnswered(next(), request);
    return this;
  }

  /** The innermost call sends something with this key. */
  ScriptedTrace sends(String key) {
    return link(++steps, LinkSide.TO, "broker").link(steps, LinkSide.SENT, key);
  }

  ScriptedTrace receives(String key) {
    return link(0, LinkSide.MESSAGE, key);
  }

  private ScriptedTrace link(long step, LinkSide side, String text) {
    writer.link(next(), thread, step, new CallAttribute(side.word, text, false));
    return this;
  }

  ScriptedTrace pause(long millis) {
    stamp += millis * 1_000_000;
    return this;
  }

  ScriptedTrace endThread() {
    writer.threadEnded(next(), thread);
    return this;
  }

  ScriptedTrace gap(Gap gap) {
    writer.untraced(next(), gap);
    return this;
  }

  /** Takes a method like {@code f()V} of {@code app.A}. */
  ScriptedTrace muted(String method, long calls) {
    return gap(Gap.counting(GapKind.MUTED, calls).in("app.A", method));
  }

  /** Loses an event in the innermost call, as the agent does on a full stack. */
  ScriptedTrace lose() {
    writer.eventsLost(next(), thread, 1, 1);
    return gap(Gap.counting(GapKind.LOST, 1, Gap.LOCATED));
  }

  ScriptedTrace forget(long task) {
    writer.taskForgotten(next(), task);
    return gap(Gap.counting(GapKind.FORGOTTEN_TASKS, 1));
  }

  ScriptedTrace mutedCalls(long calls) {
    return gap(Gap.counting(GapKind.MUTED_CALLS, calls));
  }

  /** Gives the call that just began a role, in a trace with {@link #WITH_ROLES}. */
  ScriptedTrace role(String name, Role.Basis basis) {
    writer.role(new Role(name, basis));
    return this;
  }

  /** Describes the call that just began or ended. A Long is a number. */
  ScriptedTrace attribute(String key, Object value) {
    writer.attribute(latestCall, new CallAttribute(key, value.toString(), value instanceof Long));
    return this;
  }

  /**
   * Repeats, at the start of a later part of a run, a call of the first thread that began at this
   * stamp.
   */
  ScriptedTrace stillIn(String method, long began) {
    String className = method.replaceFirst("\\.\\w+(\\(.*)?$", "");
    WrittenMethod running = define(method);
    if (!thread.isStarted()) {
      writer.threadStarted(writer.repeats().thread(thread), thread);
    }
    writer.requireLoaded(
        writer.lastStamp(), writer.definitions().type(className.replace('.', '/')));
    writer.entered(writer.repeats().call(began), thread, running, 0, null);
    began(began);
    return this;
  }

  ScriptedTrace endOpening() {
    writer.repeats().endOpening(next());
    return this;
  }

  Path finish() throws IOException {
    return finish(Format.ENDED_BY_EXIT);
  }

  Path finish(String endedBy) throws IOException {
    try (writer) {
      writer.finish(next(), endedBy);
    }
    return path;
  }

  private void began(long callStamp) {
    latestCall = callStamp;
    openCalls.computeIfAbsent(thread, unused -> new ArrayDeque<>()).push(callStamp);
  }

  private long next() {
    try {
      if (stamp % 1_000_000 == 0) {
        writer.output().flush();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    stamp += 1000;
    return stamp;
  }
}
