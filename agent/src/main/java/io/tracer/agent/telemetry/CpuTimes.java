package io.tracer.agent.telemetry;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.jspecify.annotations.Nullable;

/** The machine's CPU times from Linux's {@code /proc/stat}, counted from the first reading. */
final class CpuTimes implements Closeable {
  /** USER_HZ is 100 on every architecture that Java runs on. */
  private static final long MILLIS_PER_TICK = 10;

  /** Where user, nice, system, idle, iowait, irq and softirq count: user, kernel or idle. */
  private static final int[] TOTAL_OF_COLUMN = {0, 0, 1, 2, 2, 1, 1};

  private final byte[] line = new byte[256];
  private final long[] millis = {-1, -1, -1};
  private @Nullable RandomAccessFile stat;
  private long @Nullable [] origin;

  CpuTimes(File stat) {
    try {
      this.stat = new RandomAccessFile(stat, "r");
    } catch (IOException | SecurityException notLinux) {
      this.stat = null;
    }
  }

  /** Returns user, kernel and idle milliseconds, which never decrease; or -1 for each. */
  long[] read() {
    long[] ticks = readTicks();
    if (ticks != null) {
      if (origin == null) {
        origin = ticks;
      }
      for (int i = 0; i < millis.length; i++) {
        millis[i] = Math.max(millis[i], (ticks[i] - origin[i]) * MILLIS_PER_TICK);
      }
    }
    return millis;
  }

  @Override
  public void close() throws IOException {
    if (stat != null) {
      stat.close();
    }
  }

  private long @Nullable [] readTicks() {
    if (stat == null) {
      return null;
    }
    int length;
    try {
      stat.seek(0);
      length = stat.read(line);
    } catch (IOException unreadable) {
      return null;
    }
    long[] ticks = new long[3];
    int column = 0;
    long number = -1;
    for (int i = 0; i < length && column < TOTAL_OF_COLUMN.length; i++) {
      if (line[i] >= '0' && line[i] <= '9') {
        number = Math.max(0, number) * 10 + line[i] - '0';
      } else if (number >= 0) {
        ticks[TOTAL_OF_COLUMN[column++]] += number;
        number = -1;
      }
    }
    return column == TOTAL_OF_COLUMN.length ? ticks : null;
  }
}
