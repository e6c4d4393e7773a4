package io.tracer.agent.boot;

/** What one thread does as a whole: it begins a test or a job, starts workers, or ends tasks. */
public interface ThreadEvents {
  /** Begins one run of a periodic task. */
  int jobBegins();

  int testBegins(String name);

  /** Takes {@code pass} or {@code fail} for the test that this thread is running. */
  void testJudged(String status);

  /** Until {@link #reattach} gets the result, this thread hands off work for nobody. */
  int detach();

  void reattach(int detached);

  /** Begins work that is nobody's, whoever has caused it. */
  int nobodysWorkBegins();

  void virtualThreadStarts(Thread thread);

  /** Returns a token that ends whatever begins from now on. */
  int mark();

  void end(int token);
}
