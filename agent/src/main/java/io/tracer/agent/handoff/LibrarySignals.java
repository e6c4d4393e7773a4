package io.tracer.agent.handoff;

import static io.tracer.agent.handoff.QueueFollower.placeOf;
import static io.tracer.agent.handoff.UniqueTaskFollower.isStage;
import static java.util.Objects.requireNonNull;

import io.tracer.agent.boot.TaskSignal;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.TaskStack;
import io.tracer.model.internal.format.HandOffKind;
import org.jspecify.annotations.Nullable;

/** Passes the signals of executors, queues, callbacks and servers to their followers. */
final class LibrarySignals {
  final RunnableFollower runnables;
  final ItemFollower items;
  final MailboxFollower mailboxes;
  final QueueFollower queues;
  private final UniqueTaskFollower uniques;
  private final CallbackFollower callbacks;
  private final RequestFollower requests;

  LibrarySignals(
      AbandonedTasks abandoned, TaskBudget budget, Recorder recorder, UniqueTaskFollower uniques) {
    this.runnables = new RunnableFollower(abandoned, budget);
    this.items = new ItemFollower(abandoned, budget, recorder);
    this.mailboxes = new MailboxFollower(items, runnables);
    this.queues = new QueueFollower(abandoned, budget, items);
    this.uniques = uniques;
    this.callbacks = new CallbackFollower(abandoned, budget);
    this.requests = new RequestFollower(abandoned, budget);
  }

  int apply(TaskSignal signal, Object task, @Nullable Object context, int number, TaskStack stack) {
    switch (signal) {
      case GIVEN:
        mailboxes.startsTask(stack);
        if (isStage(task)) {
          uniques.queueStage(stack, task);
        } else {
          runnables.give(stack, task, context, number);
        }
        return 0;
      case REFUSED:
        runnables.refuse(stack, number);
        return 0;
      case RUNS:
        int item = ItemFollower.workOn(stack, task);
        int run = runnables.run(stack, task);
        return item == 0 ? run : item;
      case RAN:
        runnables.ran(stack, number);
        return 0;
      case PUT:
        PoolSubmission submission = LastSteps.of(stack).submission;
        if (submission != null && submission.goesTo(context)) {
          queues.enterPool(stack, task);
        } else {
          items.put(stack, task, placeOf(context));
        }
        return 0;
      case APPENDED:
        if (items.isApplications(task)) {
          mailboxes.append(stack, task, placeOf(context));
        }
        return 0;
      case REMOVED_HEAD:
        if (context == null || items.isApplications(context)) {
          mailboxes.removedHead(stack, context, placeOf(task));
        }
        return 0;
      case QUEUE_BUILT:
        QueueUse.of(stack.top()).ofResults.add(placeOf(task));
        return 0;
      case NOT_QUEUED:
        items.withdraw(stack, task, placeOf(context));
        return 0;
      case TAKEN:
      case POLLED:
        if (!LastSteps.of(stack).awaitsTask) {
          items.taken(stack, context, placeOf(task), signal == TaskSignal.TAKEN);
        }
        return 0;
      case TAKEN_AT_ONCE:
        items.takenAtOnce(stack, context, placeOf(task));
        return 0;
      case POSTED:
        items.post(stack, task, placeOf(context), HandOffKind.POOL);
        return 0;
      case DELIVERED:
        return items.deliver(stack, task, placeOf(context));
      case REGISTERED:
        callbacks.register(stack, task, placeOf(context));
        return 0;
      case SIGNALLED:
      case SIGNALLED_LAST:
        return callbacks.signal(stack, task, placeOf(context), signal == TaskSignal.SIGNALLED_LAST);
      case EMITTING:
        return stack.hasOwner() ? ++stack.top().emitting : 0;
      case EMITTED:
        stack.top().emitting = number - 1;
        return 0;
      default:
        return applyToRequests(signal, task, context, number, stack);
    }
  }

  private int applyToRequests(
      TaskSignal signal, Object task, @Nullable Object context, int number, TaskStack stack) {
    switch (signal) {
      case MARK:
        return stack.token();
      case BEGIN_REQUEST:
      case QUEUE_REQUEST:
        return requests.begin(stack, task, number, signal == TaskSignal.QUEUE_REQUEST);
      case RESUME_REQUEST:
      case JOIN_REQUEST:
        return requests.resume(stack, task, number, signal == TaskSignal.JOIN_REQUEST);
      case DESCRIBE_REQUEST:
        Object[] nameAndValue = (Object[]) requireNonNull(context);
        requests.describe(
            stack,
            task == TaskSignal.IN_REQUEST ? null : task,
            number,
            (String) nameAndValue[0],
            nameAndValue[1]);
        return 0;
      case CLAIM_KEY:
        requests.claim(stack, task, number);
        return 0;
      case ANSWER_REQUEST:
        requests.answer(stack, task, number);
        return 0;
      case IN_REQUEST:
        return stack.request() == null ? 0 : 1;
      default:
        throw new IllegalArgumentException(signal.name());
    }
  }
}
