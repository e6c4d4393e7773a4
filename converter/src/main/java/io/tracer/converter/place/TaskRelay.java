package io.tracer.converter.place;

import io.tracer.model.internal.facts.CallAttribute;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.read.TaskListener;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Passes what the reader says of tasks on to a placer. */
record TaskRelay(CallPlacer placer) implements TaskListener {
  interface Spooling {
    void run() throws IOException;
  }

  @Override
  public void handedOff(long stamp, long threadId, long task, HandOffKind kind) {
    unchecked(() -> placer.handOff(stamp, threadId, task, kind));
  }

  @Override
  public void began(long stamp, long threadId, long task, long waitedNanos) {
    unchecked(() -> placer.beginTask(threadId, task, waitedNanos));
  }

  @Override
  public void ended(long stamp, long threadId) {
    unchecked(() -> placer.endTask(threadId));
  }

  @Override
  public void dropped(long stamp, long task) {
    unchecked(() -> placer.dropTask(task));
  }

  @Override
  public void forgotten(long stamp, long task) {
    unchecked(() -> placer.forgetTask(task));
  }

  @Override
  public void described(long request, CallAttribute attribute) {
    unchecked(() -> placer.describeRequest(request, attribute));
  }

  @Override
  public void answered(long stamp, long request) {
    unchecked(() -> placer.answerRequest(stamp, request));
  }

  @Override
  public void partsMissing() {
    unchecked(placer::partsMissing);
  }

  static void unchecked(Spooling action) {
    try {
      action.run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
