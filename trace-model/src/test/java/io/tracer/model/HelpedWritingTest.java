package io.tracer.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.write.TraceOutput;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenMethod;
import io.tracer.model.internal.write.WrittenThread;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Threads that format stretches of a trace change none of its lines. */
class HelpedWritingTest {
  private static final int STEPS = 150_000;

  @TempDir Path folder;
  private final AtomicInteger started = new AtomicInteger();

  /** Many names overflow a stretch's slots, and long ones its deflater. */
  @ParameterizedTest
  @CsvSource({"5, 3", "6000, 3", "1200, 700"})
  void helpersWriteTheSameLines(int names, int nameLength) throws Exception {
    List<String> alone = write(names, nameLength, Thread::new, 0);

    assertThat(write(names, nameLength, this::counted, 3)).isEqualTo(alone);
    assertThat(started).hasPositiveValue();
  }

  @Test
  void withoutThreadsTheWriterDoesItAll() throws Exception {
    ThreadFactory none =
        work -> {
          started.incrementAndGet();
          throw new OutOfMemoryError("unable to create native thread");
        };

    assertThat(write(5, 3, none, 2)).isEqualTo(write(5, 3, Thread::new, 0));
    assertThat(started).hasPositiveValue();
  }

  /** Helpers that never get to work leave the queue at its longest. */
  @Test
  void waitingStretchesAddNoSlackToTheSize() throws Exception {
    ThreadFactory idle = work -> counted(() -> {});

    assertThat(write(6000, 3, idle, 4)).isEqualTo(write(6000, 3, Thread::new, 0));
    assertThat(started).hasPositiveValue();
  }

  private Thread counted(Runnable work) {
    started.incrementAndGet();
    return new Thread(work);
  }

  /** Returns digests of the trace and the details, without the lines that mark where blocks end. */
  private List<String> write(int names, int nameLength, ThreadFactory threads, int helpers)
      throws Exception {
    Random random = new Random(names);
    List<String> pool =
        Stream.generate(
                () ->
                    random
                        .ints(nameLength, 'A', 'Z')
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining()))
            .limit(names)
            .toList();
    List<WrittenThread> callers = List.of(new WrittenThread(1), new WrittenThread(77));
    Path file = Files.createTempFile(folder, "t", ".zip");
    long now = 5_000_000_000L;
    int steps = nameLength > 100 ? STEPS / 20 : STEPS;
    try (TraceWriter writer = Archives.writer(file, now)) {
      TraceOutput output = writer.output();
      output.allowHelpers(threads, helpers);
      for (int step = 0; step < steps; step++) {
        now += 2 + random.nextInt(400);
        WrittenThread thread = callers.get(random.nextInt(2));
        if (thread.depth() > random.nextInt(8)) {
          writer.returned(now, thread, random.nextInt(3), null);
        } else {
          String name = pool.get(random.nextInt(names));
          WrittenMethod method =
              writer.definitions().method("p/" + name.charAt(0), name, "()V", "", 1);
          writer.entered(now, thread, method, 9000 + step / (1 + random.nextInt(2)), null);
        }
        if (output.room() <= 0 || step == 10) {
          output.passOn(step < steps / 2 || step > steps * 2 / 3);
        }
        if (step % 60_000 == 59_999) {
          assertThat(output.sizeAtMost()).isGreaterThanOrEqualTo(output.size());
        }
      }
      long expected = output.size();
      assertThat(writer.finish(now, Format.ENDED_BY_EXIT)).isBetween(expected - 2048, expected);
      assertThat(output.callsOnDisk()).isEqualTo(writer.calls());
    }
    Archives.assertThatUnzipAccepts(file);
    Map<String, byte[]> entries = Archives.unzip(file);
    return Stream.of("trace", "details")
        .map(entry -> new String(entries.get(entry), UTF_8).replaceAll("OK:\\d+\n", ""))
        .map(text -> text.length() + " " + text.hashCode())
        .toList();
  }
}
