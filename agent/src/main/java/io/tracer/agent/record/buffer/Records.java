package io.tracer.agent.record.buffer;

import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.TaskFact;
import io.tracer.model.internal.gap.GapKind;

/**
 * The layout of a record: a stamp, a header that packs a kind and two numbers {@code a} and {@code
 * b}, and for some kinds further words. For events in a call, {@code a} is that call's depth.
 */
public final class Records {
  /** b: method. Word: the object's key, or just its id for a constructor. */
  public static final int ENTER = 0;

  /** b: line. */
  public static final int EXIT = 1;

  /** b: line. Word: the exception's class. */
  public static final int THREW = 2;

  /** b: catch block. Word: the exception's class. */
  public static final int CAUGHT = 3;

  /** b: site. Word: receiver. */
  public static final int CALLING = 4;

  /** b: site. */
  public static final int RETURNING = 5;

  /** Word: the object's key. */
  public static final int ALLOCATED = 6;

  /** A value for the next event. a: descriptor. b: the box's class. Word: its bits. */
  public static final int PRIMITIVE = 7;

  /** A value for the next event. b: class, or none for null. Word: object. */
  public static final int REFERENCE = 8;

  /** A value for the next event. a: length. b: class. Words: four characters each. */
  public static final int TEXT = 9;

  public static final int THREAD_STARTED = 10;

  /** Follows the name as a text. Word: thread. */
  public static final int THREAD_NAMED = 11;

  public static final int THREAD_ENDED = 12;

  /** b: class. */
  public static final int CLASS_LOADED = 13;

  /** a: the kind of gap. Follows its class, method, reason and subject as texts. Word: count. */
  public static final int UNTRACED = 14;

  /** a: the number of words. Words: those of a telemetry sample. */
  public static final int SAMPLE = 15;

  /** a: the kind of hand-off. Word: task. */
  public static final int HANDED_OFF = 16;

  /** a: the kind of run. Words: task, and the nanoseconds that it waited. */
  public static final int TASK_BEGAN = 17;

  public static final int TASK_ENDED = 18;

  /** Word: task. */
  public static final int TASK_DROPPED = 19;

  /** Word: the nanoseconds that the thread has just spent on the tracer's work. */
  public static final int TRACER_TIME = 20;

  /** a: {@link #AT_START} or {@link #AT_END}. b: method. Its next such event has what follows. */
  public static final int DESCRIBED = 21;

  /** a: length. b: the key's length, negated for a number. Words: key and value, as a text's. */
  public static final int ATTRIBUTE = 22;

  /** a: the depth of the outermost call that may lack events. b: how many were lost. */
  public static final int EVENTS_LOST = 23;

  /** Word: task. */
  public static final int TASK_FORGOTTEN = 24;

  /** Follows an {@link #ATTRIBUTE}, which it gives to a request. Word: task. */
  public static final int REQUEST_HAS = 25;

  /** Word: task. */
  public static final int REQUEST_ANSWERED = 26;

  /** Follows an {@link #ATTRIBUTE}, which is a side of a link and its text. Word: step. */
  public static final int LINKED = 27;

  /** a: the fact. b: the class that is its subject, or none. Word: task. */
  public static final int TASK_HAS = 28;

  public static final int AT_START = 0;
  public static final int AT_END = 1;

  public static final int NO_CLASS = -1;

  /** The task of work that nobody handed off from traced code. */
  public static final long NOBODYS_TASK = 0;

  /**
   * Work that a trigger which {@code sample} passed over has handed off. A trace has it as
   * nobody's.
   */
  public static final long PASSED_OVER_TASK = -1;

  /** Set in the number of a task that a request has handed off outside all triggers. */
  public static final long OUTSIDE_TRIGGERS = 1L << 62;

  /** The stamp of a record that is due as soon as those before it are written. */
  public static final long NO_STAMP = Long.MIN_VALUE;

  /** Leaves room for 64 kinds, and for calls 67 million deep. */
  public static final int A_SHIFT = 6;

  public static final int B_SHIFT = 32;

  /** Leaves room for 17 trillion objects, and for a million classes that are loaded at once. */
  public static final int ID_BITS = 44;

  private static final HandOffKind[] HAND_OFF_KINDS = HandOffKind.values();
  private static final RunKind[] RUN_KINDS = RunKind.values();

  private static final TaskFact[] TASK_FACTS = TaskFact.values();
  private static final GapKind[] GAP_KINDS = GapKind.values();

  private Records() {}

  public static long header(int kind, int a, int b) {
    return kind | ((long) a << A_SHIFT) | ((long) b << B_SHIFT);
  }

  @SuppressWarnings("EnumOrdinal") // Records never leave the JVM.
  public static long handOffHeader(HandOffKind kind) {
    return header(HANDED_OFF, kind.ordinal(), 0);
  }

  public static HandOffKind handOffKind(long header) {
    return HAND_OFF_KINDS[a(header)];
  }

  @SuppressWarnings("EnumOrdinal")
  public static long beginHeader(RunKind kind) {
    return header(TASK_BEGAN, kind.ordinal(), 0);
  }

  public static RunKind runKind(long header) {
    return RUN_KINDS[a(header)];
  }

  @SuppressWarnings("EnumOrdinal")
  public static long gapHeader(GapKind kind) {
    return header(UNTRACED, kind.ordinal(), 0);
  }

  public static GapKind gapKind(long header) {
    return GAP_KINDS[a(header)];
  }

  @SuppressWarnings("EnumOrdinal")
  public static long factHeader(TaskFact fact, int subjectClass) {
    return header(TASK_HAS, fact.ordinal(), subjectClass);
  }

  public static TaskFact taskFact(long header) {
    return TASK_FACTS[a(header)];
  }

  public static int kind(long header) {
    return (int) header & ((1 << A_SHIFT) - 1);
  }

  public static int a(long header) {
    return (int) header >>> A_SHIFT;
  }

  public static int b(long header) {
    return (int) (header >> B_SHIFT);
  }

  public static int wordsForText(int length) {
    return (length + 3) / 4;
  }

  /**
   * Packs an object's id with its class. A call's record needs both, since the file that it ends up
   * in may have to repeat the object's OA.
   */
  public static long objectKey(long id, int classId) {
    long key = id | (classId + 1L) << ID_BITS;
    if (objectId(key) != id || objectClass(key) != classId) {
      throw new IllegalStateException("no ids are left for objects; objects=false needs none");
    }
    return key;
  }

  public static long objectId(long key) {
    return key & ((1L << ID_BITS) - 1);
  }

  /** Returns {@link #NO_CLASS} for a bare id. */
  public static int objectClass(long key) {
    return (int) (key >>> ID_BITS) - 1;
  }
}
