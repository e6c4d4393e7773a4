package io.tracer.model.internal.write;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.Role;
import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.format.TaskFact;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.zip.Phrase;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a trace archive, from one thread. It keeps the format's promises itself: stamps never
 * decrease, and a missing {@code CL} or {@code TB} is written when first needed. Lines collect in
 * its {@link #output}. A call that fails for lack of memory may be repeated.
 */
public final class TraceWriter implements Closeable {
  private final TraceOutput output;
  private final LineEncoder trace;
  private final LineEncoder details;
  private final Stamps stamps;
  private final Definitions definitions;
  private final Repeats repeats;
  private final boolean continuesRun;

  /**
   * Writes {@code VS} and {@code VI}.
   *
   * @param file {@code path}, opened and empty; the writer closes it
   * @param labels further keys for the info entry
   */
  public TraceWriter(
      File path,
      RandomAccessFile file,
      long startStamp,
      Instant startTime,
      Map<String, String> labels)
      throws IOException {
    Map<String, String> info = new LinkedHashMap<>();
    info.put(Format.KEY_FORMAT, Integer.toString(Format.VERSION));
    info.put(Format.KEY_START_STAMP, Long.toString(startStamp));
    long epochNanos = startTime.getEpochSecond() * 1_000_000_000L + startTime.getNano();
    info.put(Format.KEY_START_EPOCH_NANOS, Long.toString(epochNanos));
    info.putAll(labels);
    stamps = new Stamps(startStamp);
    output = new TraceOutput(new Archive(path, file, info, startTime.getEpochSecond()), stamps);
    trace = output.trace;
    details = output.details;
    definitions = new Definitions(details, stamps);
    repeats = new Repeats(details, stamps);
    continuesRun = !labels.getOrDefault(Format.KEY_PART, "1").equals("1");
    details.begin(LineType.ID, startStamp);
    trace.begin(LineType.VS, startStamp);
    trace.begin(LineType.VI, startStamp);
  }

  public TraceOutput output() {
    return output;
  }

  public Definitions definitions() {
    return definitions;
  }

  public Repeats repeats() {
    return repeats;
  }

  public long lastStamp() {
    return stamps.last();
  }

  public void classLoaded(long stamp, WrittenClass type) {
    type.loaded = true;
    trace.begin(LineType.CL, stamps.shared(stamp));
    trace.phrase(type.phrase);
  }

  public void objectAllocated(long stamp, WrittenClass type, long object) {
    objectLine(LineType.OA, stamp, type, object);
  }

  public void objectFreed(long stamp, WrittenClass type, long object) {
    objectLine(LineType.OF, stamp, type, object);
  }

  /** Names a thread. That alone does not make it appear. */
  public void threadNamed(long stamp, WrittenThread thread, String name) {
    thread.name = name;
    if (thread.started) {
      nameLine(stamps.unique(stamp), thread, name);
    }
  }

  public void threadStarted(long stamp, WrittenThread thread) {
    if (!thread.started) {
      thread.started = true;
      threadLine(LineType.TB, stamp, thread);
      if (thread.name != null) {
        nameLine(stamps.last(), thread, thread.name);
      }
    }
  }

  /** The thread must have no open call. */
  public void threadEnded(long stamp, WrittenThread thread) {
    if (thread.started) {
      threadLine(LineType.TE, stamp, thread);
    }
  }

  public void entered(
      long stamp,
      WrittenThread thread,
      WrittenMethod method,
      long object,
      @Nullable WrittenValues arguments) {
    MethodName name = method.name;
    if (!thread.started || !name.owner.loaded) {
      threadStarted(stamp - 1, thread);
      requireLoaded(stamp - 1, name.owner);
    }
    long at = stamps.unique(stamp);
    thread.push(method, at);
    output.calls++;
    trace.entry(at, thread.phrase, name.phrase, object);
    if (name.overloaded) {
      details.begin(LineType.MI, at);
      details.phrase(method.idPhrase);
    }
    if (arguments != null) {
      details.begin(LineType.AV, at);
      endWithValues(arguments);
    }
  }

  public void returned(long stamp, WrittenThread thread, int line, @Nullable WrittenValues result) {
    long at = stamps.unique(stamp);
    WrittenMethod method = thread.innermost();
    // Exits of overloads always name their call, in case the lines around them get deleted.
    if (line != method.lastReturnLine || method.name.overloaded) {
      Phrase place = method.returnPhrase(line);
      beginInCall(LineType.RL, at, thread);
      details.phrase(place);
      method.lastReturnLine = line;
    }
    if (result != null) {
      beginInCall(LineType.RV, at, thread);
      endWithValues(result);
    }
    exitLine(LineType.MX, at, thread);
  }

  /** An unknown exception is empty. Class names have slashes, here and below. */
  public void threw(long stamp, WrittenThread thread, int line, String exception) {
    long at = stamps.unique(stamp);
    beginInCall(LineType.EX, at, thread);
    details.number(thread.innermost().id);
    details.number(line);
    details.recurringText(exception);
    exitLine(LineType.FP, at, thread);
  }

  public void handled(long stamp, WrittenThread thread, int line, String thrown, String caught) {
    beginInCall(LineType.HD, stamps.unique(stamp), thread);
    details.number(thread.id);
    details.number(line);
    details.recurringText(thrown);
    details.recurringText(caught);
  }

  public void calling(
      long stamp,
      WrittenThread thread,
      WrittenSite site,
      long receiver,
      @Nullable WrittenValues arguments) {
    long at = stamps.unique(stamp);
    if (arguments != null) {
      details.begin(LineType.AV, at);
      endWithValues(arguments);
    }
    beginInCall(LineType.CS, at, thread);
    details.number(thread.id);
    details.number(site.id);
    details.number(receiver);
  }

  public void returning(
      long stamp, WrittenThread thread, WrittenSite site, @Nullable WrittenValues result) {
    long at = stamps.unique(stamp);
    if (result != null) {
      beginInCall(LineType.RV, at, thread);
      endWithValues(result);
    }
    beginInCall(LineType.CR, at, thread);
    details.number(thread.id);
    details.number(site.id);
  }

  public void handedOff(long stamp, WrittenThread thread, long task, HandOffKind kind) {
    beginOnThread(LineType.HO, stamp, thread);
    details.number(task);
    details.recurringText(kind.word);
  }

  public void taskBegan(long stamp, WrittenThread thread, long task, long waitedNanos) {
    beginOnThread(LineType.TS, stamp, thread);
    details.number(task);
    details.number(waitedNanos);
  }

  public void taskEnded(long stamp, WrittenThread thread) {
    beginOnThread(LineType.TF, stamp, thread);
  }

  public void taskDropped(long stamp, long task) {
    details.begin(LineType.HX, stamps.unique(stamp));
    details.number(task);
  }

  /** The agent gives up on the task, which may still run. */
  public void taskForgotten(long stamp, long task) {
    taskDropped(stamp, task);
    details.recurringText(Format.FORGOTTEN);
  }

  /** The subject is empty for most facts. */
  public void taskHas(long stamp, long task, TaskFact fact, String subject) {
    details.begin(LineType.HF, stamps.unique(stamp));
    details.number(task);
    details.recurringText(fact.word);
    details.recurringText(subject);
  }

  /** The thread has lost events inside this many of its innermost calls. */
  public void eventsLost(long stamp, WrittenThread thread, long events, int calls) {
    beginOnThread(LineType.LE, stamp, thread);
    details.number(events);
    details.number(calls);
  }

  /** The thread has just spent this long on the tracer's work. */
  public void tracerWorked(long stamp, WrittenThread thread, long nanos) {
    beginOnThread(LineType.OT, stamp, thread);
    details.number(nanos);
  }

  /** Takes the seven numbers of a {@code TM} line, negative where unknown. */
  public void sampled(long stamp, long[] numbers, int from, int to) {
    details.begin(LineType.TM, stamps.unique(stamp));
    for (int i = from; i < to; i++) {
      details.number(Math.max(-1, numbers[i]));
    }
  }

  /** Gives the call that was just entered a role. */
  public void role(Role role) {
    details.begin(LineType.RO, stamps.last());
    details.recurringText(role.name);
    details.recurringText(role.basis.word);
  }

  /** Describes the call that was just entered or left, and whose {@code MN} has this stamp. */
  public void attribute(long callStamp, CallAttribute attribute) {
    details.begin(LineType.KV, stamps.last());
    details.number(stamps.last() - callStamp);
    endWith(attribute);
  }

  /** Gives the call that was just entered an attribute that all calls of its method have. */
  public void recurringAttribute(CallAttribute attribute) {
    details.begin(LineType.KV, stamps.last());
    details.number(0);
    details.recurringText(attribute.key);
    details.recurringText(CallAttribute.TEXT);
    details.recurringText(attribute.value);
  }

  public void requestHas(long stamp, long task, CallAttribute attribute) {
    details.begin(LineType.RA, stamps.unique(stamp));
    details.number(task);
    endWith(attribute);
  }

  /** Takes the side as the attribute's key, and its text as the value. */
  public void link(long stamp, WrittenThread thread, long step, CallAttribute fact) {
    beginOnThread(LineType.LK, stamp, thread);
    details.number(step);
    details.recurringText(fact.key);
    details.text(fact.value);
  }

  public void requestAnswered(long stamp, long task) {
    details.begin(LineType.RE, stamps.unique(stamp));
    details.number(task);
  }

  public void untraced(long stamp, Gap gap) {
    String className = gap.className().replace('.', '/');
    details.begin(LineType.UT, stamps.unique(stamp));
    details.text(className);
    details.text(gap.method());
    details.recurringText(gap.reason());
    details.recurringText(gap.kind.word);
    details.text(gap.subject);
    details.number(gap.count);
  }

  public long calls() {
    return output.calls;
  }

  /** Ends and completes the archive, and returns its size. The pending details can then go. */
  public long finish(long stamp, String endedBy) throws IOException {
    end(stamp, endedBy);
    long size = complete();
    closeDetails();
    return size;
  }

  /** Writes {@code VD}, and puts every line on disk. */
  public void end(long stamp, String endedBy) throws IOException {
    trace.begin(LineType.VD, stamps.shared(stamp));
    details.begin(LineType.EN, stamps.last());
    details.text(endedBy);
    details.number(trace.lines);
    output.end();
  }

  /** After {@link #end}, any thread may make the archive a whole ZIP. Returns its size. */
  public long complete() throws IOException {
    return output.archive.complete();
  }

  /** Lets go of the pending details, which Windows cannot delete while they are open. */
  public void closeDetails() throws IOException {
    output.archive.closeDetails();
  }

  @Override
  public void close() throws IOException {
    output.close();
  }

  /** Writes the class's {@code CL}, unless this trace has one. */
  public void requireLoaded(long stamp, WrittenClass type) {
    if (!type.loaded) {
      if (continuesRun) {
        stamps.shared(stamp);
        repeats.type(type);
      }
      classLoaded(stamp, type);
    }
  }

  private void objectLine(LineType line, long stamp, WrittenClass type, long object) {
    requireLoaded(stamp, type);
    trace.object(line, stamps.shared(stamp), type.phrase, object);
  }

  private void threadLine(LineType line, long stamp, WrittenThread thread) {
    trace.begin(line, stamps.shared(stamp));
    trace.phrase(thread.phrase);
  }

  private void nameLine(long stamp, WrittenThread thread, String name) {
    details.begin(LineType.TN, stamp);
    details.number(thread.id);
    details.text(name);
  }

  private void exitLine(LineType line, long stamp, WrittenThread thread) {
    trace.exit(line, stamp, thread.phrase, thread.innermost().name.phrase);
    thread.pop();
  }

  private void beginOnThread(LineType line, long stamp, WrittenThread thread) {
    details.begin(line, stamps.unique(stamp));
    details.number(thread.id);
  }

  private void beginInCall(LineType line, long stamp, WrittenThread thread) {
    details.begin(line, stamp);
    details.number(thread.ageAt(stamp));
  }

  private void endWith(CallAttribute attribute) {
    details.recurringText(attribute.key);
    details.recurringText(attribute.isNumber ? CallAttribute.NUMBER : CallAttribute.TEXT);
    details.text(attribute.value);
  }

  private void endWithValues(WrittenValues values) {
    for (int i = 0; i < values.size(); i++) {
      details.recurringText(values.type(i));
      if (values.startsWithType(i)) {
        details.recurringText(values.type(i));
        details.moreText(values.text(i));
      } else {
        details.text(values.text(i));
      }
    }
  }
}
