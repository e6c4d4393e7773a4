package io.tracer.agent.record;

import io.tracer.agent.record.buffer.ChunkPool;
import io.tracer.agent.record.buffer.RecordBuffer;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.model.internal.gap.Gap;
import org.jspecify.annotations.Nullable;

/** Records what belongs to no call. Any thread may, while its probe is suspended; none waits. */
public final class Notes implements TaskDrops {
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

  public synchronized void gap(Gap gap) {
    buffer.appendText(gap.className(), Records.NO_CLASS);
    buffer.appendText(gap.method(), Records.NO_CLASS);
    buffer.appendText(gap.reason(), Records.NO_CLASS);
    buffer.appendText(gap.subject, Records.NO_CLASS);
    buffer.reserve(3);
    buffer.append(System.nanoTime(), Records.gapHeader(gap.kind), gap.count);
  }

  public synchronized void sample(long[] numbers) {
    buffer.appendWords(
        System.nanoTime(), Records.header(Records.SAMPLE, numbers.length, 0), numbers);
  }

  @Override
  public synchronized void drop(long task) {
    buffer.appendDroppedTask(task);
  }

  synchronized void threadRenamed(long threadId, String name) {
    buffer.appendThreadName(System.nanoTime(), threadId, name);
  }
}
