package io.tracer.model.internal.read;

import io.tracer.model.internal.format.Format;
import io.tracer.model.internal.format.HandOffKind;
import io.tracer.model.internal.format.LineType;
import io.tracer.model.internal.format.LinkSide;
import io.tracer.model.internal.input.LineReader;
import io.tracer.model.internal.input.TraceException;
import io.tracer.model.internal.input.TraceFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads only what pairing needs of a trace, which is far quicker than reading its events. */
final class LinkLines {
  private LinkLines() {}

  /** Tells of links, and of each request's begin and answer. Damage is left to a full reading. */
  static void read(Path part, TaskListener listener) throws IOException {
    try (TraceFiles files = TraceFiles.open(part)) {
      LineReader line = files.entry(Format.DETAILS_ENTRY);
      int arriving = 0;
      while (line != null && line.next()) {
        LineType type = line.type();
        if (type == null || !line.isTerminated() || line.fieldCount() < type.fields + 2) {
          continue;
        }
        if (type == LineType.LK) {
          arriving += tell(line, listener) == LinkSide.REQUEST ? 1 : 0;
        } else if (type == LineType.RE) {
          listener.answered(line.number(1), line.number(2));
        } else if (type == LineType.HO
            && arriving > 0
            && line.text(4).equals(HandOffKind.REQUEST.word)) {
          arriving--;
          listener.handedOff(line.number(1), line.number(2), line.number(3), HandOffKind.REQUEST);
        }
      }
    } catch (TraceException damaged) {
      // What lies before it has been told.
    }
  }

  static @Nullable LinkSide tell(LineReader line, TaskListener listener) throws TraceException {
    LinkSide side = LinkSide.of(line.text(4));
    if (side != null) {
      listener.linked(line.number(1), line.number(2), line.number(3), side, line.text(5));
    }
    return side;
  }
}
