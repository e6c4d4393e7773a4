package io.tracer.agent.follow.request;

import io.tracer.agent.boot.RequestEvents;
import io.tracer.agent.boot.RequestHooks;
import io.tracer.agent.follow.pending.Follower;
import io.tracer.agent.follow.pending.HeldTask;
import io.tracer.agent.follow.pending.PendingTasks;
import io.tracer.agent.follow.pending.StripedTaskIndex;
import io.tracer.agent.mask.RequestTarget;
import io.tracer.agent.record.Guarded;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.agent.record.Values;
import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.facts.StepKeys;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Follows a server's requests by their keys, from where they begin to their answers. */
public final class RequestFollower extends Follower implements RequestEvents {
  private static final int MAX_VALUE_LENGTH = 500;
  private static final @Nullable Object[] NO_ORIGIN = new Object[3];

  private final StripedTaskIndex<HeldTask> byKey;

  public RequestFollower(Recorder recorder, PendingTasks pending) {
    super(recorder, pending);
    this.byKey = new StripedTaskIndex<>(pending.budget);
  }

  @Override
  @Guarded
  public int begin(Object key, int stream) {
    TaskStack stack = suspend();
    ServedRequest unanswered = requestOf(byKey.of(key).oldest(key, stream));
    if (unanswered != null) {
      unanswered.dropKeys(stack);
    }
    return beginNew(stack, key, stream);
  }

  @Override
  @Guarded
  public int queue(Object connection) {
    return beginNew(suspend(), connection, RequestHooks.WHOLE);
  }

  @Override
  @Guarded
  public int resume(Object key, int stream) {
    return resumeNewest(suspend(), key, stream);
  }

  @Override
  @Guarded
  public int join(Object key, int stream) {
    TaskStack stack = suspend();
    int token = resumeNewest(stack, key, stream);
    if (token == 0) {
      bindToCurrent(stack, key, stream);
    }
    return token;
  }

  @Override
  @Guarded
  public void claim(Object key, int stream) {
    bindToCurrent(suspend(), key, stream);
  }

  @Override
  @Guarded
  public boolean isInRequest() {
    return ServedRequest.of(suspend().requester()) != null;
  }

  @Override
  @Guarded
  public void describe(Object key, int stream, String name, Object value) {
    TaskStack stack = suspend();
    addAttribute(stack, oldest(stack, key, stream), name, value);
  }

  @Override
  @Guarded
  public void describeCurrent(String name, Object value) {
    TaskStack stack = suspend();
    addAttribute(stack, ServedRequest.of(stack.requester()), name, value);
  }

  @Override
  @Guarded
  public void answer(Object key, int stream) {
    TaskStack stack = suspend();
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
      stack.answer(request.task);
      request.dropKeys(stack);
    }
  }

  private int beginNew(TaskStack stack, Object key, int stream) {
    ServedRequest request = new ServedRequest(stack.handOffRequest(), stack.handedOffAt);
    bind(stack, request, key, stream);
    pending.abandoned.dropSome(stack);
    return stack.begin(request.task);
  }

  private int resumeNewest(TaskStack stack, Object key, int stream) {
    ServedRequest known = requestOf(byKey.of(key).newest(key, stream));
    if (known == null) {
      return 0;
    }
    return known.task == stack.top().shared ? stack.token() : stack.begin(known.task);
  }

  private void bindToCurrent(TaskStack stack, Object key, int stream) {
    ServedRequest current = ServedRequest.of(stack.requester());
    HeldTask earlier = byKey.of(key).oldest(key, stream);
    if (current == null || current == requestOf(earlier)) {
      return;
    }
    if (earlier != null && earlier.finishOnce()) {
      earlier.letGo(stack);
    }
    if (!current.isOver && current.task.hold()) {
      bind(stack, current, key, stream);
    }
  }

  private static void addAttribute(
      TaskStack stack, @Nullable ServedRequest request, String name, Object value) {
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
    stack.describe(
        request.task, new CallAttribute(name, Values.cut(text, MAX_VALUE_LENGTH), isNumber));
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

  private void bind(TaskStack stack, ServedRequest request, Object key, int stream) {
    HeldTask added = new HeldTask(stack, key, stream, request.task, pending.abandoned);
    request.add(added);
    byKey.of(key).add(key, added);
  }

  /** Most requests are answered in their own turn, which spares the index and its lock. */
  private @Nullable ServedRequest oldest(TaskStack stack, Object key, int stream) {
    ServedRequest current = ServedRequest.of(stack.requester());
    return current != null && current.isAloneKnownBy(key, stream)
        ? current
        : requestOf(byKey.of(key).oldest(key, stream));
  }

  private static @Nullable ServedRequest requestOf(@Nullable HeldTask key) {
    return key == null ? null : ServedRequest.of(key.requester);
  }
}
