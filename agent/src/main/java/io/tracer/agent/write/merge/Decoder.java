package io.tracer.agent.write.merge;

import io.tracer.agent.catalog.CallSite;
import io.tracer.agent.catalog.CatchBlock;
import io.tracer.agent.catalog.TracedMethod;
import io.tracer.agent.record.buffer.Records;
import io.tracer.agent.record.buffer.RunKind;
import io.tracer.agent.record.identity.ObjectEntry;
import io.tracer.agent.write.segment.DefinedMethod;
import io.tracer.agent.write.segment.Segment;
import io.tracer.agent.write.segment.WrittenNames;
import io.tracer.model.internal.format.Descriptors;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.gap.Gap;
import io.tracer.model.internal.jit.DontInline;
import io.tracer.model.internal.write.TraceWriter;
import io.tracer.model.internal.write.WrittenClass;
import io.tracer.model.internal.write.WrittenSite;
import io.tracer.model.internal.write.WrittenValues;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Turns records into lines. A record that fails for lack of memory can be decoded again. */
final class Decoder {
  private final Segment segment;
  private final WrittenGaps gaps;
  private final TraceWriter writer;
  private final WrittenNames names;
  private final Map<Long, Cursor> cursorsByThread;
  private final WrittenValues voidResult = new WrittenValues();

  Decoder(Segment segment, WrittenGaps gaps, Map<Long, Cursor> cursorsByThread) {
    this.gaps = gaps;
    this.segment = segment;
    this.writer = segment.writer;
    this.names = segment.names;
    this.cursorsByThread = cursorsByThread;
    voidResult.nextText();
    voidResult.add("void");
  }

  /**
   * Writes the record at the cursor, and those after it that are stamped until then, up to so many.
   * Returns how many more it was allowed.
   */
  @DontInline // C2 took a second over the merger's loops with this in them.
  int decode(Cursor cursor, long until, int most) {
    long[] words = cursor.words;
    int at = cursor.position;
    int end = cursor.available;
    int left = most;
    do {
      long header = words[at + 1];
      int kind = Records.kind(header);
      if (kind == Records.ENTER) {
        enter(cursor, words[at], Records.a(header), Records.b(header), words[at + 2]);
        at += 3;
      } else if (kind == Records.EXIT) {
        exit(cursor, words[at], Records.a(header), Records.b(header));
        at += 2;
      } else {
        at += 2 + decodeOther(cursor, kind, words[at], header, at + 2);
      }
      cursor.position = at;
    } while (--left > 0 && at < end && words[at] <= until);
    return left;
  }

  void freed(long stamp, ObjectEntry object) {
    long id = Records.objectId(object.key);
    segment.requireObject(object.key);
    WrittenClass type = names.type(Records.objectClass(object.key)).written;
    segment.objects.remove(id);
    writer.objectFreed(stamp, type, id);
  }

  /** The calls from this depth inwards may lack events. */
  void lost(Cursor cursor, long stamp, int events, int fromDepth) {
    int open = cursor.thread.depth();
    writer.eventsLost(
        stamp, cursor.thread, events, Math.min(open, Math.max(1, open - fromDepth + 1)));
    cursor.lostEvents += events;
  }

  /** Returns the number of words after the header. */
  @DontInline
  private int decodeOther(Cursor cursor, int kind, long stamp, long header, int at) {
    int a = Records.a(header);
    int b = Records.b(header);
    long word = at < cursor.words.length ? cursor.words[at] : 0;
    switch (kind) {
      case Records.THREW:
        if (closeAbove(cursor, a, stamp, (int) word)) {
          long began = cursor.thread.startStamp(a - 1);
          writer.threw(stamp, cursor.thread, b, exceptionName((int) word));
          describe(cursor, cursor.calls[a - 1], Records.AT_END, began);
        }
        return 1;
      case Records.CAUGHT:
        if (closeAbove(cursor, withLoopStep(cursor, a), stamp, (int) word)) {
          CatchBlock block = catchBlock(cursor.calls[a - 1].traced, b, (int) word);
          writer.handled(stamp, cursor.thread, block.line, exceptionName((int) word), block.type);
        }
        return 1;
      case Records.CALLING:
      case Records.RETURNING:
        if (closeAbove(cursor, withLoopStep(cursor, a), stamp, Records.NO_CLASS)) {
          atSite(cursor, kind == Records.CALLING, stamp, cursor.calls[a - 1], b, word);
        }
        return kind == Records.CALLING ? 1 : 0;
      case Records.ALLOCATED:
        WrittenClass type = names.type(Records.objectClass(word)).written;
        segment.objects.add(Records.objectId(word));
        writer.objectAllocated(stamp, type, Records.objectId(word));
        return 1;
      case Records.PRIMITIVE:
        ValueTexts.appendPrimitive(cursor.values.nextText(), (char) a, word);
        cursor.values.add(sourceName(b, Descriptors.primitive((char) a)));
        return 1;
      case Records.REFERENCE:
        StringBuilder text = cursor.values.nextText();
        if (b != Records.NO_CLASS) {
          text.append('@').append(word);
        }
        cursor.values.addAfterType(sourceName(b, "null"));
        return 1;
      case Records.TEXT:
        ValueTexts.appendText(cursor.values.nextText(), cursor.words, at, a);
        cursor.values.add(sourceName(b, ""));
        return Records.wordsForText(a);
      case Records.THREAD_STARTED:
        writer.threadStarted(stamp, cursor.thread);
        return 0;
      case Records.THREAD_NAMED:
        Cursor named = word == cursor.thread.id ? cursor : cursorsByThread.get(word);
        if (named != null) {
          writer.threadNamed(stamp, named.thread, lastText(cursor, 0));
        }
        cursor.values.clear();
        return 1;
      case Records.THREAD_ENDED:
        closeAbove(cursor, 0, stamp, Records.NO_CLASS);
        while (cursor.tasks.size() > 0) {
          endTask(cursor, stamp);
        }
        writer.threadEnded(stamp, cursor.thread);
        cursor.ended = true;
        return 0;
      case Records.HANDED_OFF:
        return handOff(cursor, stamp, Records.handOffKind(header), at);
      case Records.TASK_BEGAN:
        return beginTask(cursor, stamp, Records.runKind(header), at);
      case Records.TASK_ENDED:
        endTask(cursor, stamp);
        return 0;
      case Records.TASK_DROPPED:
        writer.taskDropped(stamp, word);
        return 1;
      case Records.TASK_FORGOTTEN:
        writer.taskForgotten(stamp, word);
        return 1;
      case Records.TASK_HAS:
        writer.taskHas(stamp, word, Records.taskFact(header), exceptionName(b));
        return 1;
      case Records.REQUEST_HAS:
        attributesOf(cursor).writeForRequest(writer, stamp, word);
        return 1;
      case Records.LINKED:
        attributesOf(cursor).writeAsLink(writer, stamp, cursor.thread, word);
        return 1;
      case Records.REQUEST_ANSWERED:
        writer.requestAnswered(stamp, word);
        return 1;
      case Records.EVENTS_LOST:
        lost(cursor, stamp, b, a);
        return 0;
      case Records.TRACER_TIME:
        if (cursor.thread.depth() > 0) {
          writer.tracerWorked(stamp, cursor.thread, word);
        }
        return 1;
      case Records.CLASS_LOADED:
        writer.classLoaded(stamp, names.type(b).written);
        return 0;
      case Records.DESCRIBED:
        attributesOf(cursor).announce(header);
        return 0;
      case Records.ATTRIBUTE:
        attributesOf(cursor).add(header, cursor.words, at);
        return Records.wordsForText(a);
      case Records.UNTRACED:
        gaps.write(
            writer,
            stamp,
            new Gap(
                Records.gapKind(header),
                lastText(cursor, 0),
                word,
                lastText(cursor, 3),
                lastText(cursor, 2),
                lastText(cursor, 1).intern()));
        cursor.values.clear();
        return 1;
      default:
        writer.sampled(stamp, cursor.words, at, at + a);
        return a;
    }
  }

  /** Returns the number of words that it has read. Most jobs are a library's, and have no call. */
  private int handOff(Cursor cursor, long stamp, HandOffKind kind, int at) {
    if (kind == HandOffKind.JOB
        && cursor.isKindAt(at + 1, Records.TASK_BEGAN)
        && cursor.isKindAt(at + 5, Records.TASK_ENDED)) {
      return 7;
    }
    writer.handedOff(stamp, cursor.thread, cursor.words[at], kind);
    return 1;
  }

  /** Returns the number of words that it has read. */
  private int beginTask(Cursor cursor, long stamp, RunKind kind, int at) {
    long task = cursor.words[at];
    boolean isEmpty = kind != RunKind.ONLY_AND_SHOWN && cursor.isKindAt(at + 2, Records.TASK_ENDED);
    if (!isEmpty) {
      cursor.tasks.push(task, cursor.thread.depth());
      writer.taskBegan(stamp, cursor.thread, task, cursor.words[at + 1]);
    }
    if (task != Records.NOBODYS_TASK
        && (kind == RunKind.LAST || (kind == RunKind.ONLY && isEmpty))) {
      writer.taskDropped(stamp, task);
    }
    return isEmpty ? 4 : 2;
  }

  private void endTask(Cursor cursor, long stamp) {
    if (cursor.tasks.size() > 0) {
      writer.taskEnded(stamp, cursor.thread);
      cursor.tasks.pop();
    }
  }

  private void enter(Cursor cursor, long stamp, int depth, int methodId, long key) {
    closeAbove(cursor, depth - 1, stamp, Records.NO_CLASS);
    segment.requireObject(key);
    long object = Records.objectId(key);
    DefinedMethod method = names.method(methodId);
    int index = cursor.thread.depth();
    if (index == cursor.calls.length) {
      cursor.receivers = Arrays.copyOf(cursor.receivers, Math.max(4, 2 * index));
      cursor.calls = Arrays.copyOf(cursor.calls, cursor.receivers.length);
    }
    cursor.receivers[index] = key;
    if (cursor.calls[index] != method) { // Spares the collector's write barrier in loops.
      cursor.calls[index] = method;
    }
    if (method.recordsValues) {
      writer.entered(stamp, cursor.thread, method.written, object, last(cursor, method.parameters));
      cursor.values.clear();
    } else {
      writer.entered(stamp, cursor.thread, method.written, object, null);
    }
    if (method.roles != null) {
      method.writeRoles(writer);
      describe(cursor, method, Records.AT_START, writer.lastStamp());
    }
    segment.ownCalls += method.own ? 1 : 0;
    method.calls++;
  }

  private void exit(Cursor cursor, long stamp, int depth, int line) {
    if (closeAbove(cursor, depth, stamp, Records.NO_CLASS)) {
      DefinedMethod method = cursor.calls[depth - 1];
      long began = cursor.thread.startStamp(depth - 1);
      if (method.recordsValues) {
        writer.returned(stamp, cursor.thread, line, result(cursor, method.traced.descriptor));
        cursor.values.clear();
      } else {
        writer.returned(stamp, cursor.thread, line, null);
      }
      describe(cursor, method, Records.AT_END, began);
    }
  }

  private void describe(Cursor cursor, DefinedMethod method, int moment, long callStamp) {
    if (cursor.attributes != null) {
      cursor.attributes.write(writer, method, moment, callStamp);
    }
  }

  private static WaitingAttributes attributesOf(Cursor cursor) {
    if (cursor.attributes == null) {
      cursor.attributes = new WaitingAttributes();
    }
    return cursor.attributes;
  }

  private void atSite(
      Cursor cursor, boolean calling, long stamp, DefinedMethod caller, int index, long receiver) {
    CallSite site = caller.traced.sites.get(index);
    WrittenSite written = caller.sites[index];
    if (written == null) {
      written = writer.definitions().site(site.owner, site.name, site.descriptor, site.line);
      caller.sites[index] = written;
    }
    boolean values = caller.traced.recordsValues;
    if (calling) {
      WrittenValues arguments =
          values ? last(cursor, Type.getArgumentCount(site.descriptor)) : null;
      writer.calling(stamp, cursor.thread, written, receiver, arguments);
    } else {
      writer.returning(
          stamp, cursor.thread, written, values ? result(cursor, site.descriptor) : null);
    }
    cursor.values.clear();
  }

  /**
   * Calls deeper than this ended without a record, which only an exception can cause. Returns
   * whether a call of this depth is open.
   */
  private boolean closeAbove(Cursor cursor, int depth, long stamp, int exceptionClass) {
    while (cursor.thread.depth() > depth) {
      writer.threw(stamp, cursor.thread, 0, exceptionName(exceptionClass));
    }
    return cursor.thread.depth() == depth;
  }

  /** What the body of a loop does while its step is open counts as that step's doing. */
  private static int withLoopStep(Cursor cursor, int depth) {
    return cursor.thread.depth() > depth && cursor.calls[depth].traced.mayLastForLoop
        ? depth + 1
        : depth;
  }

  /** Picks the type of a multi-catch that the exception belongs to. */
  private CatchBlock catchBlock(TracedMethod method, int first, int exceptionClass) {
    CatchBlock block = method.catchBlocks.get(first);
    for (int next = first + 1;
        block.hasAlternative
            && (exceptionClass == Records.NO_CLASS
                || !names.type(exceptionClass).recorded.isOrExtends(block.type));
        next++) {
      block = method.catchBlocks.get(next);
    }
    return block;
  }

  private String exceptionName(int classId) {
    return classId == Records.NO_CLASS ? "" : names.type(classId).internalName;
  }

  private String sourceName(int classId, String ifNone) {
    return classId == Records.NO_CLASS ? ifNone : names.type(classId).sourceName;
  }

  /** Counts back from the last text. */
  private static String lastText(Cursor cursor, int back) {
    cursor.values.keepLast(back + 1);
    return cursor.values.text(0).toString();
  }

  private @Nullable WrittenValues result(Cursor cursor, String descriptor) {
    return descriptor.endsWith(")V") ? voidResult : last(cursor, 1);
  }

  /** Values before these are left from a call whose entry overflowed the stack. */
  private static @Nullable WrittenValues last(Cursor cursor, int count) {
    return cursor.values.keepLast(count) ? cursor.values : null;
  }
}
