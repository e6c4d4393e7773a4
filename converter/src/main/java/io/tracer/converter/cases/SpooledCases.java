package io.tracer.converter.cases;

import static java.util.Objects.requireNonNull;

import io.tracer.converter.log.Case;
import io.tracer.converter.log.CaseKind;
import io.tracer.converter.log.LogEvent;
import io.tracer.converter.log.Producer;
import io.tracer.converter.log.Source;
import io.tracer.converter.spool.Decoder;
import io.tracer.converter.spool.Encoder;
import io.tracer.converter.spool.ScratchFile;
import io.tracer.converter.spool.Spool;
import io.tracer.converter.spool.SpoolReader;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The cases of one input, on their way through the spool. */
final class SpooledCases {
  private static final int SUBJECT = 0;
  private static final int INCOMPLETE = 1;

  private final Spool spool;
  private final EventCodec codec;
  private final CaseKind kind;

  SpooledCases(ScratchFile file, EventCodec codec, CaseKind kind) {
    this.spool = new Spool(file);
    this.codec = codec;
    this.kind = kind;
  }

  void add(long caseKey, LogEvent event) throws IOException {
    codec.encode(event, spool.group(caseKey));
  }

  void describe(long caseKey, String subject) throws IOException {
    Encoder head = spool.group(caseKey).head;
    head.number(SUBJECT);
    head.text(subject);
  }

  void markIncomplete(long caseKey) throws IOException {
    spool.group(caseKey).head.number(INCOMPLETE);
  }

  void finish() throws IOException {
    spool.finish();
  }

  /** {@code prefix} starts every name, and is empty for a log's only input. */
  Iterator<Case> read(Source source, String prefix) throws IOException {
    SpoolReader reader = spool.read();
    return new Producer<>() {
      @Override
      protected @Nullable Case produce() throws IOException {
        while (reader.next()) {
          Case next = readCase(reader, source, prefix);
          if (next != null) {
            return next;
          }
        }
        return null;
      }
    };
  }

  private @Nullable Case readCase(SpoolReader reader, Source source, String prefix)
      throws IOException {
    String described = null;
    boolean incomplete = false;
    for (Decoder head = reader.head(); head != null; head = reader.head()) {
      if (head.number() == SUBJECT) {
        described = head.text();
      } else {
        incomplete = true;
      }
    }
    LogEvent first = nextEvent(reader);
    if (first == null) {
      return null;
    }
    Map<String, String> subject = new LinkedHashMap<>();
    String name = name(reader.key(), described, first, source, subject);
    if (!prefix.isEmpty()) {
      subject.put("source", source.fileName());
    }
    Iterator<LogEvent> events =
        new Producer<>() {
          private boolean begun;

          @Override
          protected @Nullable LogEvent produce() throws IOException {
            LogEvent next = begun ? nextEvent(reader) : first;
            begun = true;
            return next;
          }
        };
    return new Case(prefix + name, source, subject, incomplete, () -> events);
  }

  private @Nullable LogEvent nextEvent(SpoolReader reader) throws IOException {
    Decoder body = reader.body();
    return body == null ? null : codec.decode(body);
  }

  /** Returns the case's name, and puts what it stands for in {@code subject}. */
  private String name(
      long key,
      @Nullable String described,
      LogEvent first,
      Source source,
      Map<String, String> subject) {
    String threadId = Long.toString(first.threadId());
    if (kind == CaseKind.THREAD || kind == CaseKind.CALL) {
      subject.put("threadId", threadId);
      subject.put("threadName", first.threadName());
    }
    return switch (kind) {
      case THREAD ->
          "thread "
              + threadId
              + (first.threadName().equals(threadId) ? "" : " (" + first.threadName() + ")");
      case CALL -> {
        subject.put("method", requireNonNull(described));
        yield described + " #" + key;
      }
      case OBJECT -> {
        // An object whose constructor failed early has no OA to name its class.
        String className = described != null ? described : first.method().className();
        subject.put("objectClass", className);
        subject.put("objectId", Long.toString(key));
        yield className + "@" + key;
      }
      case RUN -> source.labels().app() == null ? "run" : "run of " + source.labels().app();
    };
  }
}
