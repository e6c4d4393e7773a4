package io.tracer.agent.handoff;

import io.tracer.agent.mask.RequestTarget;
import io.tracer.agent.record.SharedTask;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.Values;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Follows a server's requests by their keys, from where they begin to their answers. */
final class RequestFollower {
  private static final int MAX_VALUE_LENGTH = 500;
  private static final PendingTask[] NO_KEYS = {};
  private static final @Nullable Object[] NO_ORIGIN = new Object[3];

  private final AbandonedTasks abandoned;
  private final StripedTaskIndex byKey;

  private static final class ServedRequest extends SharedTask {
    volatile boolean isAnswered;

    /** As it came, and so perhaps with secrets. */
    volatile @Nullable String target;

    volatile boolean hasRoute;

    /** Each holds the request. An array, since a test may have mocked the JDK's lists. */
    volatile PendingTask[] keys = NO_KEYS;

    ServedRequest(long number, long since) {
      super(number, since, null);
    }

    @Override
    public SharedTask request() {
      return this;
    }

    @Override
    public boolean isAwaited() {
      return !isAnswered;
    }

    synchronized void add(PendingTask key) {
      PendingTask[] more = new PendingTask[keys.length + 1];
      System.arraycopy(keys, 0, more, 0, keys.length);
      more[keys.length] = key;
      keys = more;
    }

    synchronized PendingTask[] takeKeys() {
      PendingTask[] taken = keys;
      keys = NO_KEYS;
      isAnswered = true;
      return taken;
    }
  }

  RequestFollower(AbandonedTasks abandoned, TaskBudget budget) {
    this.abandoned = abandoned;
    this.byKey = new StripedTaskIndex(budget);
  }

  int begin(TaskStack stack, Object key, int stream, boolean queues) {
    ServedRequest unanswered = queues ? null : oldest(key, stream);
    if (unanswered != null) {
      dropKeys(stack, unanswered);
    }
    long number = stack.handOffRequest();
    ServedRequest request = new ServedRequest(number, stack.handedOffAt);
    bind(stack, request, key, stream);
    abandoned.dropSome(stack);
    return stack.begin(request);
  }

  int resume(TaskStack stack, Object key, int stream, boolean joins) {
    ServedRequest known = requestOf(byKey.of(key).newest(key, stream));
    if (known != null) {
      return known == stack.top().shared ? stack.token() : stack.begin(known);
    }
    if (joins) {
      claim(stack, key, stream);
    }
    return 0;
  }

  void claim(TaskStack stack, Object key, int stream) {
    ServedRequest current = (ServedRequest) stack.request();
    PendingTask earlier = byKey.of(key).oldest(key, stream);
    if (current == null || current == requestOf(earlier)) {
      return;
    }
    if (earlier != null && earlier.finishOnce()) {
      stack.drop(earlier.letGo());
    }
    if (current.isAwaited() && current.hold()) {
      bind(stack, current, key, stream);
    }
  }

  /** Takes a null key for the current request. */
  void describe(TaskStack stack, @Nullable Object key, int stream, String name, Object value) {
    ServedRequest request =
        key == null ? (ServedRequest) stack.request() : oldest(stack, key, stream);
    if (request == null) {
      return;
    }
    String text = value instanceof Method ? signatureOf((Method) value) : value.toString();
    if (name.equals(StepKeys.URL_PATH)) {
      request.target = text;
      return;
    }
    if (name.equals("http.route") || name.equals("rpc.method")) {
      request.hasRoute = !text.endsWith("/**"); // That is where Spring looks for any file.
    }
    record(stack, request, name, text, value instanceof Integer);
  }

  private static void record(
      TaskStack stack, ServedRequest request, String name, String text, boolean isNumber) {
    stack.describe(request, new CallAttribute(name, Values.cut(text, MAX_VALUE_LENGTH), isNumber));
  }

  private static String signatureOf(Method method) {
    StringBuilder text = new StringBuilder(method.getDeclaringClass().getName());
    text.append('.').append(method.getName()).append('(');
    Class<?>[] parameters = method.getParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      text.append(i == 0 ? "" : ",").append(parameters[i].getTypeName());
    }
    return text.append(')').toString();
  }

  void answer(TaskStack stack, Object key, int stream) {
    ServedRequest request = oldest(stack, key, stream);
    if (request != null) {
      String target = request.target;
      if (target != null && !request.hasRoute) {
        record(
            stack,
            request,
            StepKeys.URL_PATH,
            new RequestTarget(NO_ORIGIN, target).maskedPath(),
            false);
      }
      stack.answer(request);
      dropKeys(stack, request);
    }
  }

  private void bind(TaskStack stack, ServedRequest request, Object key, int stream) {
    PendingTask added =
        new PendingTask(key, stream, request.number, request.since, stack.thread, abandoned);
    added.held = request;
    request.add(added);
    byKey.of(key).add(key, added);
  }

  private static void dropKeys(TaskStack stack, ServedRequest request) {
    for (PendingTask key : request.takeKeys()) {
      if (key.finishOnce()) {
        stack.drop(key.letGo());
      }
    }
  }

  /** Most requests are answered in their own turn, which spares the index and its lock. */
  private @Nullable ServedRequest oldest(TaskStack stack, Object key, int stream) {
    ServedRequest current = (ServedRequest) stack.request();
    PendingTask[] keys = current == null ? NO_KEYS : current.keys;
    return keys.length > 0 && keys[0].isOf(key, stream) && keys[0].later == keys[0]
        ? current
        : oldest(key, stream);
  }

  private @Nullable ServedRequest oldest(Object key, int stream) {
    return requestOf(byKey.of(key).oldest(key, stream));
  }

  private static @Nullable ServedRequest requestOf(@Nullable PendingTask key) {
    return key == null ? null : (ServedRequest) key.held;
  }
}
