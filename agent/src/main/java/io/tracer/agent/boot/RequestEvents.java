package io.tracer.agent.boot;

/** What {@link RequestHooks} passes on, whose methods of the same names explain these. */
public interface RequestEvents {
  int begin(Object key, int stream);

  int queue(Object connection);

  int resume(Object key, int stream);

  int join(Object key, int stream);

  void claim(Object key, int stream);

  boolean isInRequest();

  void describe(Object key, int stream, String name, Object value);

  void describeCurrent(String name, Object value);

  void answer(Object key, int stream);
}
