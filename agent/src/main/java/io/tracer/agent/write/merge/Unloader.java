package io.tracer.agent.write.merge;

import io.tracer.agent.catalog.TracedClass;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.catalog.UnloadWatch.Watched;
import io.tracer.agent.record.Recorder;
import io.tracer.agent.record.identity.ClassName;
import io.tracer.agent.write.segment.WrittenNames;
import org.jspecify.annotations.Nullable;

/**
 * Frees what the agent holds about unloaded classes. Their last records may still wait in the
 * buffers, so the classes are collected before one of the merger's rounds, and freed after it.
 */
final class Unloader {
  private final Recorder recorder;
  private @Nullable Watched<TracedClass> classes;
  private @Nullable Watched<ClassName> names;

  Unloader(Recorder recorder) {
    this.recorder = recorder;
  }

  void collect() {
    if (classes == null) {
      classes = TracedMethod.UNLOADING.takeUnloaded();
    }
    if (names == null && (names = recorder.classes.unloading.takeUnloaded()) != null) {
      recorder.objects.sweep(); // Their instances get their OF while the names are still known.
    }
  }

  void free(WrittenNames written) {
    for (; classes != null; classes = classes.next) {
      written.forget(classes.subject);
      TracedMethod.unregister(classes.subject);
    }
    while (names != null) {
      ClassName name = names.subject;
      names = names.next;
      if (recorder.classes.release(name)) {
        written.forget(name);
      }
    }
  }
}
