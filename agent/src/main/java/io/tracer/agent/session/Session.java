package io.tracer.agent.session;

import io.tracer.agent.advice.Advices;
import io.tracer.agent.boot.Hub;
import io.tracer.agent.boot.Jvm;
import io.tracer.agent.boot.StepHooks;
import io.tracer.agent.boot.TaskHooks;
import io.tracer.agent.follow.Followers;
import io.tracer.agent.hook.HookTable;
import io.tracer.agent.hook.LifecycleHooks;
import io.tracer.agent.inspect.ApplicationJars;
import io.tracer.agent.inspect.Conventions;
import io.tracer.agent.inspect.RoleTable;
import io.tracer.agent.library.Libraries;
import io.tracer.agent.options.Options;
import io.tracer.agent.record.AgentThread;
import io.tracer.agent.record.CallFilter;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.ThreadProbe;
import io.tracer.agent.scope.Scope;
import io.tracer.agent.step.StepRecorder;
import io.tracer.agent.telemetry.Sampler;
import io.tracer.agent.weave.ByteBuddyLoader;
import io.tracer.agent.weave.IdFieldWeaver;
import io.tracer.agent.weave.Transformer;
import io.tracer.agent.write.TraceParts;
import io.tracer.agent.write.WriterThread;
import io.tracer.agent.write.file.Console;
import io.tracer.agent.write.file.OutputName;
import io.tracer.model.internal.facts.ExternalKind;
import io.tracer.model.internal.format.Format;
import java.io.File;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One recording, from opening its file to removing its probes. */
final class Session implements Runnable {
  private final Instrumentation instrumentation;
  private final Options options;
  private final Recorder recorder;
  private final Followers followers;
  private final StepRecorder steps;
  private final Scope scope;
  private final LifecycleHooks lifecycle;
  private final Transformer transformer;
  private final LoadedClasses classes;
  private final WriterThread writer;
  private final boolean isFromStart;
  private boolean finished;

  /** Opens the archive; {@code folder} is what a relative {@code out} is relative to, or null. */
  Session(
      Instrumentation instrumentation,
      WeaverLoading weaver,
      Options options,
      @Nullable File folder,
      boolean isFromStart)
      throws IOException, ReflectiveOperationException {
    this.instrumentation = instrumentation;
    this.options = options;
    this.isFromStart = isFromStart;
    // The first reading loads classes, which would come between it and the stamp.
    Instant unused = Instant.now();
    Instant startTime = Instant.now();
    long startStamp = System.nanoTime();
    String pid = Identity.pid();
    Conventions conventions = Libraries.conventions();
    String mainClass = MainClass.of(System.getProperties(), conventions);
    CallFilter filter = new CallFilter(!options.trigger.isEmpty(), options.sample, options.mute);
    recorder = new Recorder(options.objects, filter, this);
    recorder.followsHandOffs = options.handOffs;

    steps = new StepRecorder(recorder, options, isFromStart);
    HookTable hooks = new HookTable();
    hooks.recordsValues = options.values;
    hooks.propagates = options.propagate;
    lifecycle = new LifecycleHooks(hooks);
    if (options.handOffs) {
      Followers.addHooks(hooks);
    }
    Libraries.addHooks(hooks, options.handOffs);
    Libraries.addStepHooks(hooks, options.external);
    RoleTable roles = Libraries.roles(hooks);
    ApplicationJars jars =
        ApplicationJars.of(
            mainClass,
            MainClass.jar(System.getProperties()),
            System.getProperty("java.class.path", ""),
            conventions);
    scope = new Scope(options, jars, conventions, roles);
    recorder.ownClasses =
        new ClassValue<Boolean>() {
          @Override
          protected Boolean computeValue(Class<?> type) {
            return scope.isOwn(type);
          }
        };
    recorder.ownPackages = scope.hints.ownPackages;
    followers = new Followers(recorder);
    OutputName name = OutputName.of(options, folder, pid, startTime);
    Map<String, String> info = InfoEntry.of(options, pid, mainClass, scope.ownCode, roles);
    TraceParts parts = new TraceParts(name, options, startStamp, startTime, info, recorder.classes);
    ByteBuddyLoader jar = weaver.await();
    transformer = new Transformer(recorder, jar.rewriter, new Advices(jar), scope, hooks, options);
    classes = new LoadedClasses(instrumentation, transformer, recorder.notes);
    writer = new WriterThread(recorder, parts, options);
  }

  File file() {
    return writer.file();
  }

  boolean isRecording() {
    return !recorder.isClosed();
  }

  void start() throws ClassNotFoundException {
    Class.forName("java.lang.Shutdown"); // Hooked now: there may be no memory for that at the end.
    Sampler sampler = new Sampler();
    Housekeeper housekeeper =
        new Housekeeper(recorder, followers, steps, sampler, classes, options.telemetryNanos);
    if (options.telemetryNanos > 0) {
      recorder.notes.sample(sampler.sample());
    }
    List<Class<?>> unwoven = classes.noteUnseen();
    writer.start(); // It has the classes so far to write, while this thread weaves some of them.
    ThreadProbe probe = recorder.currentProbe();
    probe.suspended = true;
    try {
      Hub.activate(recorder);
      followers.activate();
      TaskHooks.lambdas = transformer.lambdas();
      StepHooks.activate(steps);
      StepHooks.watchesConnections = options.external.contains(ExternalKind.HTTP);
      instrumentation.addTransformer(transformer, true);
      classes.weaveAtStart(unwoven);
      if (options.idsOnly) {
        keepIdsOnly();
      }
      if (!lifecycle.seesJvmEnd()) {
        finishInShutdownHook();
      }
      for (Thread thread : sampler.applicationThreads()) {
        recorder.adopt(thread);
      }
      housekeeper.start();
    } finally {
      probe.suspended = false;
    }
  }

  /** After attaching, fields could hold the ids of an earlier recording. */
  private void keepIdsOnly() {
    boolean inFields = isFromStart && !Jvm.JAVA_8 && IdFieldWeaver.install(instrumentation);
    recorder.objects.keepIdsOnly(inFields);
    transformer.addsIdFields = inFields;
  }

  /** Second best: it runs beside the application's own hooks, and not at all on a halt. */
  private void finishInShutdownHook() {
    Runnable atJvmEnd = this;
    Runtime.getRuntime()
        .addShutdownHook(
            new AgentThread("tracer-finisher") {
              @Override
              public void run() {
                atJvmEnd.run();
              }
            });
  }

  /** The JVM is ending. */
  @Override
  public void run() {
    String summary = finish(Format.ENDED_BY_EXIT);
    if (summary != null && !options.quiet) {
      Console.line(summary);
    }
  }

  /** Finishes the current part, and describes it. */
  String roll() throws IOException {
    return writer.roll();
  }

  /** Finishes the trace and removes all probes and hooks. Returns null if writing had failed. */
  @Nullable String stop() {
    String summary = finish(Format.ENDED_BY_STOP);
    instrumentation.removeTransformer(transformer);
    classes.restore();
    return summary;
  }

  private synchronized @Nullable String finish(String endedBy) {
    if (finished) {
      return null;
    }
    finished = true;
    recorder.currentProbe().suspended = true;
    try {
      if (isRecording()) {
        classes.catchUp(false);
        transformer.reportUnusedHooks();
        recorder.objects.sweep();
        steps.countUnseenMessages();
      }
    } catch (VirtualMachineError exhausted) {
      recorder.missed++;
    }
    String written = writer.finish(endedBy);
    return written == null
        ? null
        : written + scope.hints.forExitLine(writer.calls(), writer.ownCalls());
  }
}
