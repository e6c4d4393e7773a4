package io.tracer.agent.record;

import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ClassNames;
import org.jspecify.annotations.Nullable;

/** Records what belongs to no call. Any thread may, while its probe is suspended; none waits. */
public final class Notes {
  public final RecordBuffer buffer;
  private final ClassNames classes;

  Notes(ChunkPool pool, ClassNames classes) {
    this.buffer = new RecordBuffer(pool, false);
    this.classes = classes;
  }

  /** Takes a name with dots. */
  public boolean hasLoadOf(String className) {
    return classes.isLoadNoted(className);
  }

  /** Takes a name with dots, and the class or its loader, which is null for the JVM's own. */
  public synchronized void classLoaded(String className, @Nullable Object owner) {
    buffer.reserve(2);
    long header = Records.header(Records.CLASS_LOADED, 0, classes.noteLoad(className, owner));
    buffer.append(System.nanoTime(), header);
  }

  /** Takes a class name with slashes, and an empty method for the whole class. */
  public synchronized void untraced(String className, String method, String reason) {
    buffer.appendText(className, Records.NO_CLASS);
    buffer.appendText(method, Records.NO_CLASS);
    buffer.appendText(reason, Records.NO_CLASS);
    buffer.reserve(2);
    buffer.append(System.nanoTime(), Records.header(Records.UNTRACED, 0, 0));
  }

  public synchronized void sample(long[] numbers) {
    buffer.appendWords(
        System.nanoTime(), Records.header(Records.SAMPLE, numbers.length, 0), numbers);
  }

  public synchronized void taskDropped(long task) {
    buffer.appendDroppedTask(task);
  }

  synchronized void threadRenamed(long threadId, String name) {
    buffer.appendThreadName(System.nanoTime(), threadId, name);
  }
}
