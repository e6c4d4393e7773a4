package io.tracer.model.internal.format;

/** The names and numbers that writer and reader agree on. */
public final class Format {
  /** Rises only when an older reader would misread; new line types and fields do not need it. */
  public static final int VERSION = 1;

  public static final String INFO_ENTRY = "info";
  public static final String TRACE_ENTRY = "trace";
  public static final String DETAILS_ENTRY = "details";

  /** A ZIP grows one entry at a time, so details wait in a file with this suffix until the end. */
  public static final String PENDING_DETAILS_SUFFIX = ".details.gz";

  /** A part's number in a file name has at least this many digits. */
  public static final int PART_DIGITS = 6;

  public static final int GZIP_HEADER_BYTES = 10;

  public static final String KEY_FORMAT = "format";
  public static final String KEY_START_STAMP = "start.stamp";
  public static final String KEY_START_EPOCH_NANOS = "start.epochNanos";
  public static final String KEY_APP = "app";
  public static final String KEY_TIER = "tier";
  public static final String KEY_NODE = "node";
  public static final String KEY_SESSION = "session";
  public static final String KEY_MAIN = "main";
  public static final String KEY_SCOPE = "scope";
  public static final String KEY_INCLUDE = "include";
  public static final String KEY_EXCLUDE = "exclude";
  public static final String KEY_OWN_PACKAGES = "own.packages";

  /** A role's name follows. The value says which methods the agent gives that role. */
  public static final String KEY_ROLE_PREFIX = "role.";

  public static final String KEY_HANDOFFS = "handoffs";

  /** Is there if the agent knows jobs and tests as tasks. It marks them only with hand-offs. */
  public static final String KEY_RUNS = "runs";

  public static final String KEY_TASK_FACTS = "task.facts";

  public static final String KEY_VALUES = "values";
  public static final String KEY_OBJECTS = "objects";
  public static final String KEY_EXTERNAL = "external";
  public static final String KEY_TRIGGER = "trigger";
  public static final String KEY_SAMPLE = "sample";
  public static final String KEY_MUTE = "mute";
  public static final String KEY_RUN = "run";
  public static final String KEY_PART = "part";

  /** Ends the {@code HX} of a task that may still run. */
  public static final String FORGOTTEN = "forgotten";

  public static final String ENDED_BY_EXIT = "exit";
  public static final String ENDED_BY_STOP = "stop";
  public static final String ENDED_BY_LIMIT = "limit";
  public static final String ENDED_BY_REPAIR = "repair";
  public static final String ENDED_BY_ROLL = "roll";

  private Format() {}

  /** Returns what stands before a part's extension. */
  public static String partSuffix(long part) {
    StringBuilder suffix = new StringBuilder("-").append(part);
    while (suffix.length() <= PART_DIGITS) {
      suffix.insert(1, '0');
    }
    return suffix.toString();
  }

  /** Returns the beginning of a file of pending details. */
  public static byte[] gzipHeader() {
    return new byte[] {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};
  }

  /** Ids from here on are of no thread, but of the lanes that asynchronous steps run on. */
  public static final long FIRST_LANE = 1_000_000_000_000_000L;
}
