package io.tracer.model.internal.gap;

import io.tracer.model.internal.text.Units;

/**
 * The reasons why a trace lacks something, each with its sentence. Scripts match the words and the
 * sentences, so neither may change. In a sentence, {@code {0}} is the gap's subject, {@code {1}}
 * and {@code {2}} are further details, and {@code {call}} is its count with that noun.
 */
public enum GapKind {
  // Of one class or method.
  NO_ROOM_FOR_VALUES("no-room-for-values", Sentences.TOO_LARGE + "no call sites or values"),
  NO_ROOM_FOR_DETAILS(
      "no-room-for-details",
      Sentences.TOO_LARGE
          + "only entry and exit, without catch blocks, call sites, values or the lines of throws"),
  NO_ROOM_FOR_PROBES("no-room-for-probes", Sentences.TOO_LARGE + "not traced"),
  FULL_CONSTANT_POOL("full-constant-pool", "its constant pool has no room for probes"),
  INTRINSIC("intrinsic", "the JIT may replace this method with code of its own"),
  UNVERIFIABLE("unverifiable", "cannot be analyzed: {0}"),
  UNWEAVABLE("unweavable", "cannot be woven: {0}"),
  REFUSED("refused", "the JVM refused to change it: {0}"),
  NEWER_JAVA("newer-java", "it is compiled for Java {0}, which is newer than this agent"),
  FOUNDATION("foundation", "the agent itself runs on this class"),
  HIDDEN_CLASS("hidden-class", "the JVM lets no agent change a hidden class"),
  LOADED_UNSEEN(
      "loaded-unseen", "it loaded out of the agent's sight, so its first calls are missing"),
  MUTED("muted", "muted after {call} of under 10 us on average"),
  HOOK_UNMATCHED(
      "hook-unmatched", "this version has no such method to hook, so the trace may lack {0}"),
  SUPERTYPE_UNREADABLE(
      "supertype-unreadable", "its supertype {0} cannot be read, so the trace may lack {1}"),

  // Of the whole trace.
  HOOK_FAILED("hook-failed", "cannot hook {0} ({1}), so the trace lacks {2}"),
  HOUSEKEEPING_STOPPED("housekeeping-stopped", "telemetry and OF lines stop here: {0}"),
  LIMIT("limit", "tracing stopped at the limit, before the application did"),
  IN_EARLIER_PARTS("in-earlier-parts", "earlier parts of the run name {more gap}"),

  // Of the whole trace. Each part of a run counts its own share.
  LOST("lost", "{event} lost or incomplete: no stack or heap was left"),
  TOO_MANY_THREADS(
      "too-many-threads",
      "{event} lost: more virtual threads were alive at once than a third of the heap can follow"),
  FAULT("fault", "{event} lost to a fault in the tracer: {0}"),
  MUTED_CALLS("muted-calls", "muted methods had {call} more"),
  SAMPLED_OUT("sampled-out", "sample={0} left out {call} of the trigger"),
  FORGOTTEN_TASKS(
      "forgotten-tasks", "{hand-off} forgotten to save memory, so their work is in no case"),
  FORGOTTEN_OBJECTS(
      "forgotten-objects",
      "{object} forgotten to save memory, so they lack their OF and may get a second id"),
  UNLISTED_STEPS(
      "unlisted-steps", "{step} without their text or full name: too many were distinct"),
  UNTIMED_STEPS(
      "untimed-steps",
      "{step} without their duration and outcome: too many were under way at once"),
  UNSEEN_MESSAGES(
      "unseen-messages",
      "{message} received but not seen being processed one by one, and so in no case"),
  UNWRITTEN("unwritten", "{call} missing between two parts ({0})"),

  /** From a later release, or from one that recorded only sentences. */
  OTHER("other", "{0}");

  /** How a trace spells it. */
  public final String word;

  private final String template;

  private static final class Sentences {
    static final String TOO_LARGE = "the method is near the JVM's limit of 64 KB: ";
  }

  GapKind(String word, String template) {
    this.word = word;
    this.template = template;
  }

  public static GapKind of(String word) {
    for (GapKind kind : values()) {
      if (kind.word.equals(word)) {
        return kind;
      }
    }
    return OTHER;
  }

  /** Tells whether the counts of gaps with the same subject add up to the run's. */
  public boolean addsUp() {
    switch (this) {
      case LOST:
      case TOO_MANY_THREADS:
      case FAULT:
      case MUTED_CALLS:
      case SAMPLED_OUT:
      case FORGOTTEN_TASKS:
      case FORGOTTEN_OBJECTS:
      case UNLISTED_STEPS:
      case UNTIMED_STEPS:
      case UNSEEN_MESSAGES:
      case UNWRITTEN:
        return true;
      default:
        return false;
    }
  }

  String sentence(long count, String... details) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (int open; (open = template.indexOf('{', done)) >= 0; ) {
      text.append(template, done, open);
      done = template.indexOf('}', open) + 1;
      String blank = template.substring(open + 1, done - 1);
      text.append(blank.length() == 1 ? details[blank.charAt(0) - '0'] : Units.count(count, blank));
    }
    return text.append(template, done, template.length()).toString();
  }
}
