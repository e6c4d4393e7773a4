package io.tracer.model.internal.write;

import io.tracer.model.internal.format.Escapes;
import io.tracer.model.internal.zip.Phrase;
import io.tracer.model.internal.zip.PhraseDeflater;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code class:method} that overloads share, and the lines in which it last stood. */
final class MethodName {
  final WrittenClass owner;
  final String name;
  final List<WrittenMethod> overloads = new ArrayList<>(1);
  boolean overloaded;
  private final Phrase phrase;

  private @Nullable WrittenThread lastThread;
  private long lastPosition = Phrase.NEVER;
  private long lastPiece;

  private @Nullable WrittenThread entryThread;
  private long entryObject;
  private long entryPosition = Phrase.NEVER;
  private long entryPiece;

  MethodName(WrittenClass owner, String name) {
    this.owner = owner;
    this.name = name;
    this.phrase = new Phrase(owner.phrase, ":" + Escapes.escape(name));
  }

  /** Writes {@code :thread:class:method:object}. */
  void writeEntry(PhraseDeflater out, WrittenThread thread, long object) {
    long start = out.position();
    if (entryThread == thread && entryObject == object && out.reaches(entryPosition)) {
      out.repeat(entryPosition, entryPiece);
    } else {
      long mark = out.mark();
      write(out, thread);
      thread.writeObject(out, object);
      entryThread = thread;
      entryObject = object;
      entryPiece = out.pieceSince(mark);
    }
    entryPosition = start;
    if (lastThread == thread) {
      lastPosition = start;
    }
  }

  /** Writes {@code :thread:class:method}. */
  void write(PhraseDeflater out, WrittenThread thread) {
    long start = out.position();
    if (lastThread == thread && out.reaches(lastPosition)) {
      out.repeat(lastPosition, lastPiece);
    } else {
      long mark = out.mark();
      out.write(thread.phrase);
      out.write(phrase);
      lastThread = thread;
      lastPiece = out.pieceSince(mark);
    }
    lastPosition = start;
  }
}
