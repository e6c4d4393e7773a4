package io.tracer.converter.log;

import io.tracer.model.internal.text.Units;

/** Something in the steps of a run that is worth a look, summed up over the cases that have it. */
public final class Finding {
  /** What was found. */
  public enum Kind {
    REPEATED_QUERY("repeated-query"),
    DUPLICATE_QUERY("duplicate-query"),
    REPEATED_REQUEST("repeated-request"),
    SLOW_QUERY("slow-query");

    /** Its name in JSON. */
    public final String word;

    Kind(String word) {
      this.word = word;
    }
  }

  /**
   * What tells findings apart.
   *
   * @param name the step's, such as {@code SELECT pets}
   * @param text the statement, or the service that a request went to
   * @param caller the own method to look at
   */
  public record Subject(Kind kind, String name, String text, String caller) {}

  public final Subject subject;
  private long count;
  private long cases;
  private long nanos = -1;
  private String example = "";

  Finding(Subject subject) {
    this.subject = subject;
  }

  void add(String caseName, long steps, long time) {
    boolean isWorst = subject.kind == Kind.SLOW_QUERY ? time > nanos : steps > count;
    if (isWorst) {
      example = caseName;
      nanos = time;
    }
    count = Math.max(count, steps);
    cases++;
  }

  /** Returns the most such steps in one case. */
  public long count() {
    return count;
  }

  public long cases() {
    return cases;
  }

  /** Returns the time of all the repeats in the example, or of its slowest statement. */
  public long nanos() {
    return nanos;
  }

  /** Returns the name of the worst case. */
  public String example() {
    return example;
  }

  /** Returns text such as {@code SELECT pets runs 6 times}. */
  public String headline() {
    return subject.name
        + switch (subject.kind) {
          case REPEATED_QUERY -> " runs " + Units.count(count) + " times";
          case DUPLICATE_QUERY -> " runs " + Units.count(count) + " times with the same parameters";
          case REPEATED_REQUEST -> " is sent " + Units.count(count) + " times";
          case SLOW_QUERY -> " takes up to " + Units.duration(nanos);
        };
  }
}
