package io.tracer.converter.store;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Sample;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.model.Telemetry;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps telemetry on disk, since a long run has millions of samples. */
final class SampleStore implements Closeable {
  private static final int SAMPLE_BYTES = 10 * Long.BYTES;
  private static final int CACHE_SIZE = 1024;

  private final @Nullable Sample[] cache = new Sample[CACHE_SIZE];
  private @Nullable ScratchFile file;
  private long count;

  long count() {
    return count;
  }

  Sample add(@Nullable Sample previous, long stamp, Telemetry telemetry) throws IOException {
    Sample sample = Sample.after(previous, count++, stamp, telemetry);
    ByteBuffer out = ByteBuffer.allocate(SAMPLE_BYTES).putLong(stamp);
    out.putLong(sample.cpuUser()).putLong(sample.cpuKernel()).putLong(sample.cpuIdle());
    out.putDouble(sample.userLoad()).putDouble(sample.kernelLoad());
    out.putLong(sample.threads()).putLong(sample.daemonThreads());
    out.putLong(sample.memoryUsed()).putLong(sample.memoryTotal());
    if (file == null) {
      file = new ScratchFile();
    }
    file.append(out.flip());
    return sample;
  }

  Sample get(long index) throws IOException {
    int slot = (int) (index % CACHE_SIZE);
    Sample sample = cache[slot];
    if (sample == null || sample.index() != index) {
      ByteBuffer in = ByteBuffer.allocate(SAMPLE_BYTES);
      requireNonNull(file).read(index * SAMPLE_BYTES, in);
      in.flip();
      sample =
          new Sample(
              index,
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getDouble(),
              in.getDouble(),
              in.getLong(),
              in.getLong(),
              in.getLong(),
              in.getLong());
      cache[slot] = sample;
    }
    return sample;
  }

  Iterable<Sample> range(long from, long to) {
    return () ->
        new Producer<>() {
          private long next = from;

          @Override
          protected @Nullable Sample produce() throws IOException {
            return next < to ? get(next++) : null;
          }
        };
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
