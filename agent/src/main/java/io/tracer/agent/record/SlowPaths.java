package io.tracer.agent.record;

import io.tracer.agent.boot.JdkFields;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.buffer.Heap;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.identity.ClassNames;
import io.tracer.agent.record.identity.ObjectEntry;
import io.tracer.agent.record.identity.ObjectTable;
import io.tracer.model.internal.jit.DontInline;
import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/**
 * What a probe does when it meets a new object, a constructor, an exception or a full buffer. Each
 * step leaves the probe consistent, since the stack may overflow at any call. In particular, no
 * call comes between publishing a record and noting that it is published.
 */
final class SlowPaths {
  private final ObjectTable objects;
  private final ClassNames classes;
  final Faults faults;
  private final boolean followsObjects;

  SlowPaths(ObjectTable objects, ClassNames classes, Faults faults, boolean followsObjects) {
    this.faults = faults;
    this.objects = objects;
    this.classes = classes;
    this.followsObjects = followsObjects;
  }

  /**
   * Returns 0 for a call that is not recorded. A stack overflow passes to the application, as if
   * the call itself had been too deep.
   */
  @DontInline
  int enter(ThreadProbe probe, @Nullable Object self, int methodId, boolean isConstructor) {
    probe.throwWhatIsOwed();
    probe.suspend();
    try {
      recordDeferred(probe);
      try {
        TracedMethod method = TracedMethod.withId(methodId);
        closeDeadConstructors(probe, method);
        if (isConstructor) {
          return enterConstructor(probe, method);
        }
        ObjectEntry entry = self == null ? null : identify(probe, self, true);
        if (self != null && entry != null) {
          probe.buffer.reserve(3);
          return probe.appendEntry(self, entry, methodId);
        }
      } catch (OutOfMemoryError full) {
        Heap.noteExhausted();
        probe.missed++; // The call is recorded without its object.
      }
      return appendEntry(probe, methodId, 0);
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
      return 0;
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  /** Takes a probe that is ready, with room for the call and the OA. */
  int enterNew(ThreadProbe probe, Object self, int methodId) {
    probe.suspend();
    try {
      long id = objects.newId();
      long now = System.nanoTime();
      probe.buffer.append(now, Records.header(Records.ENTER, probe.depth + 1, methodId), id);
      probe.depth++;
      try {
        probe.remember(objects.addNew(self, id, probe.buffer, now, probe.copiedEntry));
      } catch (StackOverflowError | OutOfMemoryError exhausted) {
        probe.missed++; // The object gets its OA, under a new id, when it is next seen.
      } catch (RuntimeException | LinkageError ours) {
        faults.add(ours);
      }
      return probe.depth;
    } finally {
      probe.suspended = false;
      if (probe.virtual) {
        probe.unpin();
      }
    }
  }

  void constructed(ThreadProbe probe, @Nullable Object self, int depth) {
    probe.suspend();
    try {
      recordDeferred(probe);
      closeConstructorsAbove(probe, depth, null);
      Construction done = probe.construction;
      if (done == null || done.depth != depth) {
        return;
      }
      if (self != null && !done.first.bound) {
        probe.buffer.reserve(3);
        probe.remember(objects.add(self, done.objectId, probe.buffer, probe.copiedEntry));
        done.first.bound = true;
      }
      probe.construction = done.outer;
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  /**
   * Records an exit, a throw, a catch or the return to a call site. If this overflows the stack,
   * the caller tries again later.
   */
  @DontInline
  void unwind(ThreadProbe probe, long header, @Nullable Object exception) {
    probe.suspend();
    try {
      recordLoss(probe, Records.a(header));
      recordDeferred(probe);
      appendUnwinding(probe, header, exception);
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      probe.suspended = false;
      try {
        probe.unpin();
      } catch (StackOverflowError tooDeep) {
        // Passed on, it would have the event recorded twice. The next probe unpins.
      }
    }
  }

  @DontInline
  void calling(ThreadProbe probe, @Nullable Object receiver, int depth, int site) {
    probe.suspend();
    try {
      recordDeferred(probe);
      closeConstructorsAbove(probe, depth, null);
      long id = receiver == null ? 0 : idOrZero(probe, receiver);
      int depthAfter = StepCalls.depthAfterEventIn(probe, depth);
      probe.buffer.reserve(3);
      probe.buffer.append(System.nanoTime(), Records.header(Records.CALLING, depth, site), id);
      probe.depth = depthAfter;
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  void primitive(ThreadProbe probe, long bits, char type) {
    probe.suspend();
    try {
      recordDeferred(probe);
      Values.appendPrimitive(bits, type, Records.NO_CLASS, probe.buffer);
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  void object(ThreadProbe probe, @Nullable Object value) {
    probe.suspend();
    try {
      recordDeferred(probe);
      if (value == null) {
        Values.appendReference(Records.NO_CLASS, 0, probe.buffer);
      } else if (!Values.appendByValue(value, probe.buffer, classes)) {
        long id = followsObjects ? idOrZero(probe, value) : 0;
        Values.appendReference(classes.idOf(value.getClass()), id, probe.buffer);
      }
    } catch (RuntimeException | LinkageError ours) {
      faults.add(ours);
    } finally {
      probe.suspended = false;
      probe.unpin();
    }
  }

  /** Call with the probe suspended, or from the thread that carried it to its end. */
  void recordDeferred(ThreadProbe probe) {
    recordLoss(probe, probe.depth);
    long[] headers = probe.deferredHeaders;
    @Nullable Object[] exceptions = probe.deferredExceptions;
    if (probe.deferredCount == 0 || headers == null || exceptions == null) {
      return;
    }
    for (int i = 0; i < probe.deferredCount; i++) {
      if (headers[i] != 0) {
        appendUnwinding(probe, headers[i], exceptions[i]);
        headers[i] = 0;
        exceptions[i] = null;
      }
    }
    probe.deferredCount = 0;
  }

  /** Events went missing somewhere between the thread's last record and its next, at this depth. */
  private static void recordLoss(ThreadProbe probe, int nextDepth) {
    int lost = probe.missed;
    if (lost == 0) {
      return;
    }
    int outermost = nextDepth < probe.depth ? nextDepth : probe.depth;
    long[] headers = probe.deferredHeaders;
    for (int i = 0; headers != null && i < probe.deferredCount; i++) {
      int caller = Records.a(headers[i]) - 1;
      outermost = headers[i] != 0 && caller < outermost ? caller : outermost;
    }
    probe.buffer.reserve(2);
    probe.buffer.append(Records.NO_STAMP, Records.header(Records.EVENTS_LOST, outermost, lost));
    probe.missed -= lost;
  }

  private int enterConstructor(ThreadProbe probe, TracedMethod method) {
    Construction outer = probe.construction;
    Construction sameObject =
        outer != null && outer.depth == probe.depth && outer.delegatesTo(method) ? outer : null;
    long id = sameObject != null ? sameObject.objectId : followsObjects ? objects.newId() : 0;
    Construction entered = new Construction(outer, method, probe.depth + 1, id, sameObject);
    appendEntry(probe, method.id, id);
    probe.construction = entered;
    if (sameObject != null) {
      sameObject.delegated = true;
    }
    return probe.depth;
  }

  private static int appendEntry(ThreadProbe probe, int method, long objectId) {
    probe.buffer.reserve(3);
    long header = Records.header(Records.ENTER, probe.depth + 1, method);
    probe.buffer.append(System.nanoTime(), header, objectId);
    return ++probe.depth;
  }

  private void appendUnwinding(ThreadProbe probe, long header, @Nullable Object exception) {
    int kind = Records.kind(header);
    int depth = Records.a(header);
    closeConstructorsAbove(probe, depth, exception);
    if (kind == Records.EXIT && probe.loopStep > depth) {
      StepCalls.closeLoopStep(probe);
    }
    if (kind == Records.THREW) {
      appendThrow(probe, depth, Records.b(header), exception);
      return;
    }
    int depthAfter = kind == Records.EXIT ? depth - 1 : StepCalls.depthAfterEventIn(probe, depth);
    if (kind == Records.CAUGHT) {
      int classId = classIdOf(probe, exception);
      probe.buffer.reserve(3);
      probe.buffer.append(System.nanoTime(), header, classId);
    } else {
      probe.buffer.reserve(2);
      probe.buffer.append(System.nanoTime(), header);
    }
    probe.depth = depthAfter;
  }

  private void appendThrow(ThreadProbe probe, int depth, int line, @Nullable Object exception) {
    int classId = classIdOf(probe, exception);
    probe.buffer.reserve(3);
    probe.buffer.append(System.nanoTime(), Records.header(Records.THREW, depth, line), classId);
    probe.depth = depth - 1;
    probe.loopStep = probe.loopStep < depth ? probe.loopStep : 0;
    Construction failed = probe.construction;
    if (failed != null && failed.depth == depth) {
      probe.construction = failed.outer;
      if (failed.first != failed && failed.outer != null) { // Nothing can catch it in between.
        appendThrow(probe, failed.outer.depth, failed.outer.line(), exception);
      }
    }
  }

  private void closeConstructorsAbove(ThreadProbe probe, int depth, @Nullable Object exception) {
    while (probe.construction != null && probe.construction.depth > depth) {
      // Reflection wraps what a constructor throws.
      Object thrown =
          exception != null && exception.getClass() == InvocationTargetException.class
              ? JdkFields.target((InvocationTargetException) exception)
              : exception;
      appendThrow(probe, probe.construction.depth, probe.construction.line(), thrown);
    }
  }

  /** An untraced superclass may have thrown, and untraced code may have caught that. */
  private void closeDeadConstructors(ThreadProbe probe, TracedMethod entering) {
    Construction open;
    while ((open = probe.construction) != null
        && open.depth == probe.depth
        && open.isDelegating()
        && !open.delegatesDirectlyTo(entering)
        && !open.isStillOnStack()) {
      appendThrow(probe, open.depth, open.line(), null);
    }
  }

  /** Returns null, and counts that, if there is no memory for the object's entry. */
  private @Nullable ObjectEntry identify(ThreadProbe probe, Object object, boolean announce) {
    ObjectEntry entry = objects.find(object, probe.copiedEntry);
    if (entry != null && (entry.announced || !announce)) {
      return entry;
    }
    try {
      if (entry != null || !Heap.isExhausted()) {
        Construction builder = entry == null ? probe.construction : null;
        while (builder != null && !builder.isBuilding(object)) {
          builder = builder.outer;
        }
        probe.buffer.reserve(3);
        if (builder == null || objects.contains(object, probe.copiedEntry)) {
          return objects.add(object, 0, announce ? probe.buffer : null, probe.copiedEntry);
        }
        builder.first.bound = true;
        return objects.add(object, builder.objectId, probe.buffer, probe.copiedEntry);
      }
    } catch (OutOfMemoryError full) {
      Heap.noteExhausted();
    } catch (StackOverflowError tooDeep) {
      probe.missed++; // The object may get a second id.
      throw tooDeep;
    }
    probe.missed++;
    return null;
  }

  private long idOrZero(ThreadProbe probe, Object object) {
    ObjectEntry entry = identify(probe, object, false);
    return entry == null ? 0 : entry.id();
  }

  int classIdOf(ThreadProbe probe, @Nullable Object exception) {
    try {
      return exception == null ? Records.NO_CLASS : classes.idOfException(exception.getClass());
    } catch (OutOfMemoryError full) {
      probe.missed++;
      return Records.NO_CLASS;
    }
  }
}
