package io.tracer.agent.boot;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * What the hooks in servers and frameworks call; packaged as {@code java.lang.TracerRequestHooks}.
 * Until it is answered, a request is known by its keys: objects of the server's, each with the
 * number of a stream or with {@link #WHOLE}. The methods that return a token begin a turn of work
 * on the request, which lasts until {@link #leave}.
 */
public final class RequestHooks {
  /** The stream of a key that stands for one request. */
  public static final int WHOLE = 0;

  private RequestHooks() {}

  /** Begins a request. An earlier one with this key is given up. */
  public static int begin(@Nullable Object key, int stream) {
    return key == null ? 0 : TaskHooks.requests.begin(key, stream);
  }

  /** Begins a request behind those of a connection that are not answered yet. */
  public static int queue(Object connection) {
    return TaskHooks.requests.queue(connection);
  }

  /** Goes on with the key's newest request. Returns 0 if it has none. */
  public static int resume(@Nullable Object key, int stream) {
    return key == null ? 0 : TaskHooks.requests.resume(key, stream);
  }

  /** The same, but a key without a request becomes one more key of the current request. */
  public static int join(@Nullable Object key, int stream) {
    return key == null ? 0 : TaskHooks.requests.join(key, stream);
  }

  /** Makes the key stand for the current request, whichever it stood for. */
  public static void claim(@Nullable Object key, int stream) {
    if (key != null) {
      TaskHooks.requests.claim(key, stream);
    }
  }

  /** Returns a token that leaves all the turns that begin from now on. */
  public static int mark() {
    return TaskHooks.threads.mark();
  }

  public static void leave(int token) {
    TaskHooks.end(token);
  }

  /** Tells whether this thread works for a request. If not, a framework's objects may be mocks. */
  public static boolean isInRequest() {
    return TaskHooks.requests.isInRequest();
  }

  /**
   * Gives the key's oldest request an attribute.
   *
   * @param value an {@code Integer}, a text, or null for none
   */
  public static void describe(
      @Nullable Object key, int stream, String name, @Nullable Object value) {
    if (key != null && value != null) {
      TaskHooks.requests.describe(key, stream, name, value);
    }
  }

  /** Does the same for the request that this thread works for. */
  public static void describe(String name, @Nullable Object value) {
    if (value != null) {
      TaskHooks.requests.describeCurrent(name, value);
    }
  }

  /** Says which of the framework's routes is about to handle the current request. */
  public static void route(@Nullable Object pattern) {
    route("", pattern);
  }

  /** The same for a route beneath a path, such as an application's or a class's. */
  public static void route(@Nullable Object parent, @Nullable Object pattern) {
    if (pattern != null) {
      describe("http.route", joined(parent, pattern));
    }
  }

  /** Joins two paths with one slash between them. */
  public static String joined(@Nullable Object parent, Object child) {
    String first = parent == null ? "" : parent.toString();
    String second = child.toString();
    if (first.isEmpty() && second.startsWith("/")) {
      return second;
    }
    first = first.endsWith("/") ? first.substring(0, first.length() - 1) : first;
    second = second.startsWith("/") ? second.substring(1) : second;
    return second.isEmpty() && !first.isEmpty() ? first : first.concat("/").concat(second);
  }

  public static void method(@Nullable Object method) {
    describe("http.request.method", method == null ? null : method.toString());
  }

  /** Takes the target as it came, which is masked, and recorded only for want of a route. */
  public static void path(@Nullable Object target) {
    describe("url.path", target == null ? null : target.toString());
  }

  /** Names the method that is to handle the current request, whatever runs before it. */
  public static void handler(@Nullable Method method) {
    describe("request.handler", method);
  }

  /** Takes an {@code Integer}. */
  public static void status(@Nullable Object key, int stream, @Nullable Object status) {
    describe(key, stream, "http.response.status_code", status);
  }

  /** Ends the key's oldest request. The turn that this thread is taking goes on. */
  public static void answer(@Nullable Object key, int stream) {
    if (key != null) {
      TaskHooks.requests.answer(key, stream);
    }
  }
}
